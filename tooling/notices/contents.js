// What is compiled into a package, which its own files do not tell. This adds to the notice of a package that ships. It
// does not decide which packages do.

/**
 * @typedef {object} Part
 * @property {string} name
 * @property {string} holder Of the copyright.
 * @property {string} licence An SPDX expression.
 * @property {string} source
 * @property {string} [mark] For a part that only some versions have: a text that is then in the package's code.
 */

/**
 * @typedef {object} Contents
 * @property {readonly Part[]} [parts]
 * @property {string} [remark]
 * @property {string} [textEndsAt] Where the licence file turns to code that does not ship.
 */

/** @type {Part} */
const LIBCXX = {
  name: 'libc++ and libc++abi',
  holder: 'the LLVM contributors',
  licence: 'Apache-2.0 WITH LLVM-exception',
  source: 'https://github.com/llvm/llvm-project',
};
/** @type {Part} */
const MUSL = { name: 'musl', holder: 'Rich Felker and others', licence: 'MIT', source: 'https://musl.libc.org' };
/** @type {Part} */
const CADICAL = {
  name: 'CaDiCaL',
  holder: 'Armin Biere, Mathias Fleury, Nils Froleyks, Katalin Fazekas, Florian Pollitt and others',
  licence: 'MIT',
  source: 'https://github.com/arminbiere/cadical',
};
/** @type {Part[]} */
const EMSCRIPTEN = [
  {
    name: 'The Emscripten runtime',
    holder: 'the Emscripten authors',
    licence: 'MIT',
    source: 'https://github.com/emscripten-core/emscripten',
  },
  MUSL,
  LIBCXX,
];

/** @type {Part[]} */
const ABC = [
  {
    name: 'ABC',
    holder: 'The Regents of the University of California',
    licence: 'MIT-Modern-Variant',
    source: 'https://github.com/YosysHQ/abc',
  },
  {
    name: 'CUDD, in ABC',
    holder: 'the Regents of the University of Colorado',
    licence: 'BSD-3-Clause',
    source: 'https://github.com/YosysHQ/abc',
  },
  {
    name: 'Glucose, in ABC',
    holder: 'Gilles Audemard and Laurent Simon',
    licence: 'MIT',
    source: 'https://github.com/YosysHQ/abc',
  },
  {
    name: 'satoko, in ABC',
    holder: 'Bruno Schmitt',
    licence: 'BSD-2-Clause',
    source: 'https://github.com/YosysHQ/abc',
  },
  { name: 'xSAT, in ABC', holder: 'Bruno Schmitt', licence: 'MIT', source: 'https://github.com/YosysHQ/abc' },
  { ...CADICAL, name: 'CaDiCaL, in ABC' },
  {
    name: 'Kissat, in ABC',
    holder: 'Armin Biere, Mathias Fleury and Florian Pollitt',
    licence: 'MIT',
    source: 'https://github.com/arminbiere/kissat',
  },
  {
    name: 'The BTOR2 parser, in ABC',
    holder: 'Armin Biere, Mathias Preiner and Aina Niemetz',
    licence: 'MIT',
    source: 'https://github.com/YosysHQ/abc',
    mark: 'misc/btor/',
  },
  {
    name: 'zlib, in ABC',
    holder: 'Jean-loup Gailly and Mark Adler',
    licence: 'Zlib',
    source: 'https://github.com/YosysHQ/abc',
  },
  { name: 'bzip2, in ABC', holder: 'Julian Seward', licence: 'bzip2-1.0.6', source: 'https://github.com/YosysHQ/abc' },
];

/** @type {Part[]} */
const SLANG = [
  {
    name: 'slang',
    holder: 'Michael Popoloski',
    licence: 'MIT',
    source: 'https://github.com/MikePopoloski/slang',
    mark: 'read_slang',
  },
  {
    name: 'yosys-slang, also called sv-elab',
    holder: 'Martin Povišer',
    licence: 'ISC',
    source: 'https://github.com/povik/yosys-slang',
    mark: 'read_slang',
  },
  {
    name: '{fmt}',
    holder: 'Victor Zverovich and the {fmt} contributors',
    licence: 'MIT',
    source: 'https://github.com/fmtlib/fmt',
    mark: 'libs/fmt/',
  },
  {
    name: 'toml++',
    holder: 'Mark Gillard',
    licence: 'MIT',
    source: 'https://github.com/marzer/tomlplusplus',
    mark: 'libs/tomlplusplus/',
  },
  {
    name: 'Boost.Regex',
    holder: 'John Maddock',
    licence: 'BSL-1.0',
    source: 'https://github.com/MikePopoloski/regex',
    mark: 'libs/boost_regex/',
  },
];

/** @type {Part[]} */
const YOSYS = [
  {
    name: 'Yosys',
    holder: 'Claire Xenia Wolf and the Yosys contributors',
    licence: 'ISC',
    source: 'https://github.com/YosysHQ/yosys',
  },
  {
    name: 'MiniSat, in Yosys and in ABC',
    holder: 'Niklas Eén and Niklas Sörensson',
    licence: 'MIT',
    source: 'https://github.com/YosysHQ/yosys',
  },
  { name: 'json11', holder: 'Dropbox, Inc.', licence: 'MIT', source: 'https://github.com/YosysHQ/yosys' },
  { name: 'cxxopts', holder: 'Jarryd Beck', licence: 'MIT', source: 'https://github.com/jarro2783/cxxopts' },
  {
    name: 'SymFPU',
    holder: 'Martin Brain and the other SymFPU authors',
    licence: 'BSD-3-Clause',
    source: 'https://github.com/YosysHQ/symfpu',
    mark: 'libs/symfpu/',
  },
  ...ABC,
  ...SLANG,
  {
    name: 'The YoWASP runtime',
    holder: 'Catherine (whitequark)',
    licence: 'ISC',
    source: 'https://github.com/YoWASP/runtime-js',
  },
  {
    name: 'nanotar',
    holder: 'the nanotar authors',
    licence: 'MIT',
    source: 'https://github.com/unjs/nanotar',
    mark: 'node_modules/nanotar/',
  },
  {
    name: 'wasi-libc',
    holder: 'the wasi-libc contributors',
    licence: 'MIT AND BSD-2-Clause',
    source: 'https://github.com/WebAssembly/wasi-libc',
  },
  MUSL,
  LIBCXX,
];

/** @type {Part[]} */
const HIGHS = [
  { name: 'HiGHS', holder: 'the HiGHS authors', licence: 'MIT', source: 'https://github.com/ERGO-Code/HiGHS' },
  {
    name: 'cuPDLP-C, in HiGHS',
    holder: 'COPT-Public',
    licence: 'MIT',
    source: 'https://github.com/COPT-Public/cuPDLP-C',
  },
  { name: 'pdqsort, in HiGHS', holder: 'Orson Peters', licence: 'Zlib', source: 'https://github.com/orlp/pdqsort' },
];

/** @type {Part[]} */
const ELK = [
  {
    name: 'Eclipse Layout Kernel',
    holder: 'Kiel University and others',
    licence: 'EPL-2.0',
    source: 'https://github.com/eclipse-elk/elk',
  },
  {
    name: 'Eclipse Modeling Framework',
    holder: 'IBM Corporation and others',
    licence: 'EPL-1.0',
    source: 'https://github.com/eclipse-emf/org.eclipse.emf',
  },
  {
    name: 'The Xbase library of Xtext',
    holder: 'itemis AG and others',
    licence: 'EPL-2.0',
    source: 'https://github.com/eclipse-xtext/xtext',
  },
  { name: 'Guava', holder: 'The Guava Authors', licence: 'Apache-2.0', source: 'https://github.com/google/guava' },
  {
    name: 'The GWT runtime',
    holder: 'Google Inc. and the GWT authors',
    licence: 'Apache-2.0',
    source: 'https://github.com/gwtproject/gwt',
  },
];

/** @type {ReadonlyMap<string, Contents>} */
export const CONTENTS = new Map(
  Object.entries({
    '@yowasp/yosys': { parts: YOSYS },
    'cadical-wasm': { parts: [CADICAL, ...EMSCRIPTEN] },
    highs: { parts: [...HIGHS, ...EMSCRIPTEN] },
    elkjs: {
      parts: ELK,
      remark:
        'Tauforge uses elkjs under the Eclipse Public License 2.0, and has not changed its source code. That source code is\n' +
        'available under the same licence from the address above, and that of each part from the address given for it.',
    },
    assemblyscript: {
      remark: "Only its runtime and parts of its standard library ship, compiled into Tauforge's own WebAssembly.",
    },
    vite: { remark: 'Only its helpers for loading modules ship.', textEndsAt: '# Licenses of bundled dependencies' },
    rolldown: { remark: 'Only its helpers for joining modules ship.' },
  }),
);
