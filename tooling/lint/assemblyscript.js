// Parsers for ESLint and Prettier. AssemblyScript is TypeScript, except that functions take decorators such as @inline.
import { parsers as prettierParsers } from 'prettier/plugins/typescript';
import tseslint from 'typescript-eslint';

/**
 * Turns each decorator that has a line of its own into a comment of the same length, so that no position moves.
 * Prettier prints a comment from the original text, which brings the decorator back.
 * @param {string} text
 * @returns {string}
 */
function hideDecorators(text) {
  return text.replace(/^([ \t]*)@\w(?=\w*(\(.*\))?$)/gm, '$1//');
}

/** @type {typeof tseslint.parser.parseForESLint} */
export const parseForESLint = (text, ...options) => tseslint.parser.parseForESLint(hideDecorators(text), ...options);

/** @type {Record<string, import('prettier').Parser>} */
export const parsers = {
  assemblyscript: {
    ...prettierParsers.typescript,
    parse: (text, options) => prettierParsers.typescript.parse(hideDecorators(text), options),
  },
};
