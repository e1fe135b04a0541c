import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import tseslint from 'typescript-eslint';
import { parseForESLint } from './tooling/lint/assemblyscript.js';
import { boundaries } from './tooling/lint/boundaries.js';

const NOT_IN_A_LIBRARY = ['process', 'console', 'Buffer', 'require'];
const message = 'A library leaves files, the terminal and the process to the app that calls it.';

export default defineConfig(
  globalIgnores(['**/dist/', '**/generated/', '**/.turbo/', '**/tauforge-out/']),
  js.configs.recommended,
  tseslint.configs.strict,
  {
    linterOptions: { reportUnusedDisableDirectives: 'error' },
    rules: {
      eqeqeq: 'error',
      // TypeScript knows the globals of each package; ESLint does not.
      'no-undef': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['{packages,apps,tooling}/**/*.{js,ts,tsx}'],
    plugins: { tauforge: { rules: { boundaries } } },
    rules: { 'tauforge/boundaries': 'error' },
  },
  {
    files: ['**/src/**/*.{ts,tsx}'],
    extends: [tseslint.configs.strictTypeChecked],
    // One program for all packages takes a fraction of the time of one for each.
    languageOptions: { parserOptions: { project: 'tsconfig.lint.json', tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/consistent-type-imports': ['error', { fixStyle: 'inline-type-imports' }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-confusing-void-expression': 'off',
      '@typescript-eslint/no-unnecessary-condition': ['error', { allowConstantLoopConditions: true }],
      // Enums are stored in typed arrays, and come back as numbers.
      '@typescript-eslint/no-unsafe-enum-assignment': 'off',
      '@typescript-eslint/no-unsafe-enum-comparison': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  {
    // The page has the DOM, which the other programs must not see.
    files: ['apps/web/src/**/*.{ts,tsx}'],
    languageOptions: { parserOptions: { project: 'apps/web/tsconfig.json' } },
  },
  {
    files: ['packages/*/*/src/**/*.ts'],
    rules: {
      'no-restricted-globals': ['error', ...NOT_IN_A_LIBRARY.map((name) => ({ name, message }))],
      'no-restricted-properties': [
        'error',
        ...NOT_IN_A_LIBRARY.map((property) => ({ object: 'globalThis', property, message })),
      ],
    },
  },
  {
    files: ['**/assembly/**/*.ts'],
    languageOptions: { parser: { parseForESLint } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': 'error',
      // AssemblyScript's integer literals have 64 bits.
      'no-loss-of-precision': 'off',
      // Its == converts nothing, and the host assigns to an exported let.
      eqeqeq: 'off',
      'prefer-const': 'off',
    },
  },
  {
    files: ['**/test/**/*.ts'],
    rules: { '@typescript-eslint/no-non-null-assertion': 'off' },
  },
);
