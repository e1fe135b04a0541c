// Serves the built web app, and nothing else, on loopback.
import { createReadStream, existsSync, readdirSync, statSync } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, sep } from 'node:path';
import { pipeline } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { InputError } from '@core/diagnostics';

const ADDRESS = '127.0.0.1';
const USUAL_PORT = 7283;

const TYPES = new Map([
  ['.html', 'text/html; charset=utf-8'],
  ['.js', 'text/javascript; charset=utf-8'],
  ['.css', 'text/css; charset=utf-8'],
  ['.svg', 'image/svg+xml'],
  ['.txt', 'text/plain; charset=utf-8'],
  ['.wasm', 'application/wasm'],
]);

/** A worker takes its policy from its own response, and not from the page. */
const HEADERS = {
  'Content-Security-Policy': "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; frame-ancestors 'none'",
  'X-Content-Type-Options': 'nosniff',
};

/** Each file by its address. A request only ever chooses from this list, so it cannot name a path. */
function listFiles(): Map<string, string> {
  const folder = fileURLToPath(new URL('../../web/dist', import.meta.url));
  if (!existsSync(folder))
    throw new InputError({ code: 'usage', message: 'the web app is not built', remedy: 'Run "npm run build".' });
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  const files = names.map((name) => [`/${name.replaceAll(sep, '/')}`, join(folder, name)] as const);
  return new Map([['/', join(folder, 'index.html')], ...files.filter(([, path]) => statSync(path).isFile())]);
}

function respond(
  files: ReadonlyMap<string, string>,
  { url = '', method, headers }: IncomingMessage,
  response: ServerResponse,
): void {
  const refuse = (status: number, text: string): void =>
    void response.writeHead(status, { ...HEADERS, 'Content-Type': 'text/plain', Allow: 'GET, HEAD' }).end(`${text}\n`);
  // Another site could point a name of its own at this address.
  if (!/^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i.test(headers.host ?? '')) return refuse(403, 'Use localhost.');
  if (method !== 'GET' && method !== 'HEAD') return refuse(405, 'Only GET and HEAD.');
  const path = files.get(url.replace(/\?.*/s, ''));
  if (path === undefined) return refuse(404, 'Not found.');
  response.writeHead(200, {
    ...HEADERS,
    'Content-Type': TYPES.get(extname(path)) ?? 'application/octet-stream',
    // The name of an asset holds a hash of its content.
    'Cache-Control': url.startsWith('/assets/') ? 'max-age=31536000, immutable' : 'no-cache',
  });
  if (method === 'HEAD') response.end();
  else pipeline(createReadStream(path), response, () => undefined);
}

/** Without a port it takes the usual one, or any if that is in use. It runs until it is interrupted. */
export async function serveApp(port?: number): Promise<void> {
  const files = listFiles();
  const server = createServer((request, response) => respond(files, request, response));
  const listen = (wanted: number): Promise<void> =>
    new Promise((resolve, reject) => server.once('error', reject).listen(wanted, ADDRESS, resolve));
  await listen(port ?? USUAL_PORT).catch((error: unknown) => {
    if (port === undefined) return listen(0);
    const cause = (error as NodeJS.ErrnoException).code === 'EADDRINUSE' ? 'is in use' : 'cannot be used';
    throw new InputError({
      code: 'usage',
      message: `port ${port} ${cause}`,
      remedy: 'Choose another, or leave out --port.',
    });
  });
  process.stdout.write(`http://${ADDRESS}:${(server.address() as AddressInfo).port}/\n`);
  process.stderr.write('Open this address in a browser. Ctrl-C stops the server.\n');
  await new Promise((stop) => process.once('SIGINT', stop).once('SIGTERM', stop));
  server.close().closeAllConnections();
}
