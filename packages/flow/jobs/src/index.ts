export type {
  Argument,
  Command,
  Destination,
  Example,
  Host,
  JobOutput,
  JobRequest,
  JobResult,
  Variant,
} from './command.js';
export { commands } from './commands.js';
export { parseOptions, type Option, type OptionSchema, type Value } from './schema.js';
