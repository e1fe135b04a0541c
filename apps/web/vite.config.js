import { readFileSync } from 'node:fs';
import { appNotices } from '@tooling/notices/vite';
import { defaultClientConditions, defineConfig } from 'vite';

const cli = JSON.parse(readFileSync(new URL('../cli/package.json', import.meta.url), 'utf8'));

/** The page may load nothing from elsewhere, whichever server it comes from. */
const policy = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; base-uri 'none'; form-action 'none'";

const notices = appNotices(import.meta.dirname);

export default defineConfig({
  base: './',
  // A run records the version, and must equal the command's.
  define: { TAUFORGE_VERSION: JSON.stringify(cli.version) },
  resolve: { conditions: ['@tauforge/source', ...defaultClientConditions] },
  worker: { format: 'es', plugins: () => [notices.worker] },
  build: {
    target: 'es2023',
    // For older browsers light-dark() would be rewritten, and no longer follow the theme.
    cssTarget: ['chrome123', 'firefox120', 'safari17.5'],
    assetsInlineLimit: 0,
    reportCompressedSize: false,
  },
  plugins: [
    notices.page,
    {
      name: 'content-security-policy',
      apply: 'build',
      transformIndexHtml: () => [{ tag: 'meta', attrs: { 'http-equiv': 'Content-Security-Policy', content: policy } }],
    },
  ],
});
