// Compiles the AssemblyScript of the package in the working directory, once for each set of options in
// assembly/variants.json, and embeds the results so that no user has to serve a file.
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import asc from 'assemblyscript/asc';

const COMMON = ['assembly/index.ts', '--outFile', 'module.wasm', '-O3', '--noAssert', '--runtime', 'stub'];

/**
 * @param {string} options
 * @returns {Promise<string>} The module in Base64.
 */
async function compile(options) {
  /** @type {string | Uint8Array} */
  let binary = '';
  const { error, stderr } = await asc.main([...COMMON, '--use', 'abort=', ...options.split(' ')], {
    writeFile: (_name, contents) => void (binary = contents),
  });
  if (error) throw new Error(`${error.message}\n${stderr.toString()}`);
  return Buffer.from(binary).toString('base64');
}

/** @type {Record<string, string>} */
const variants = JSON.parse(await readFile('assembly/variants.json', 'utf8'));
const entries = [];
for (const [name, options] of Object.entries(variants)) entries.push(`  '${name}': '${await compile(options)}',\n`);
await mkdir('generated', { recursive: true });
await writeFile(
  'generated/binaries.ts',
  `export const binaries: Readonly<Record<string, string>> = {\n${entries.join('')}};\n`,
);
