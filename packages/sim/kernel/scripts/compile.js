// Compiles the kernel for each row width and value count, and embeds the results so that no user has to serve a file.
import { mkdir, writeFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

const root = fileURLToPath(new URL('..', import.meta.url));

async function compile(words, rails) {
  let binary;
  const { error, stderr } = await asc.main(
    ['assembly/index.ts', '--baseDir', root, '--outFile', 'kernel.wasm', '-O3', '--enable', 'simd', '--noAssert']
      .concat(['--runtime', 'stub', '--importMemory', '--use', 'abort='])
      .concat(['--use', `WORDS=${words}`, '--use', `RAILS=${rails}`]),
    { writeFile: (_name, contents) => void (binary = contents) },
  );
  if (error) throw new Error(`${error.message}\n${stderr.toString()}`);
  return Buffer.from(binary).toString('base64');
}

const entries = [];
for (const words of [1, 4]) {
  for (const rails of [1, 2]) entries.push(`  '${words}x${rails}': '${await compile(words, rails)}',\n`);
}
await mkdir(`${root}generated`, { recursive: true });
await writeFile(
  `${root}generated/binaries.ts`,
  `export const binaries: Readonly<Record<string, string>> = {\n${entries.join('')}};\n`,
);
