// Bundles the Node program in the working directory, src/main.ts, and that of its threads, from the source of the packages it uses.
import { existsSync, rmSync } from 'node:fs';
import { build } from 'esbuild';
import { readManifest, root } from '../bootstrap/workspace.js';
import { programNotices } from '../notices/esbuild.js';
import generate from './generate.js';

generate();
rmSync('dist', { recursive: true, force: true });

await build({
  entryPoints: ['src/main.ts', 'src/job.ts', 'src/thread.ts'].filter((file) => existsSync(file)),
  outdir: 'dist',
  bundle: true,
  // What is imported dynamically costs no start-up time.
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  conditions: ['@tauforge/source', 'module'],
  // The root's dependencies load .wasm files that lie beside them, so they are installed and not bundled.
  external: Object.keys(readManifest(root).dependencies ?? {}),
  // Bundled CommonJS code calls require() for Node's modules.
  banner: { js: "const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);" },
  minifyWhitespace: true,
  minifySyntax: true,
  sourcemap: true,
  plugins: [programNotices(root)],
}).catch(() => process.exit(1));
