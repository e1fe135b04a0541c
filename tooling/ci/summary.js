// Adds up vitest's JSON reports. Arguments: their folder, with one report for each step, then the steps that failed.
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';

const [folder, ...failedSteps] = process.argv.slice(2);
const unexplained = new Set(failedSteps);
let passed = 0;
let failed = 0;
for (const file of readdirSync(folder).filter((name) => name.endsWith('.json'))) {
  const { numPassedTests, numFailedTests } = JSON.parse(readFileSync(join(folder, file), 'utf8'));
  passed += numPassedTests;
  failed += numFailedTests;
  if (numFailedTests > 0) unexplained.delete(basename(file, '.json'));
}
// A step can fail with no failed test, as the linter does, and must not read as "0 failed".
failed += unexplained.size;

if (failedSteps.length > 0) console.log(`Failed steps: ${failedSteps.join(', ')}`);
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
