#!/usr/bin/env node
// A static import of a Node module costs start-up time, as it loads all of that module's lazy parts.
const bundle = new URL('../apps/cli/dist/main.js', import.meta.url);

if (process.getBuiltinModule('node:fs').existsSync(bundle)) {
  await import(bundle.href);
} else {
  console.error('tauforge is not built yet.\n  Run "npm start" or "npm run build" in its folder first.');
  process.exitCode = 2;
}
