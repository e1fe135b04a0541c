export type {
  Argument,
  Command,
  Destination,
  Example,
  Host,
  JobOutput,
  JobRequest,
  JobResult,
  Streams,
  Variant,
} from './framework/command.js';
export { parseOptions, type Option, type OptionSchema, type OptionValues, type Value } from './framework/schema.js';
export { commands } from './table.js';
