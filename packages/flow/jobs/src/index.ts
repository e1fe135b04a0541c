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
} from './command.js';
export { commands } from './commands.js';
export type { Option, OptionSchema, Value } from './schema.js';
