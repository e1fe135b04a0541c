export { FEATURES, featuresOf, type Feature } from './chips/features.js';
export { randomChip } from './chips/random-chip.js';
export { judgeChip, type ChipJudgement } from './judge/judge-chip.js';
export { addCounts } from './judge/judge-run.js';
