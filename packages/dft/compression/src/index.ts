export { addCompressedScan, applyCompressedScan, type CodecOptions, type CompressionOptions } from './apply.js';
export type { CodecDetails, CompressionDetails, TesterCost } from './section.js';
