export type { Argument, Command, Destination, Example, Host, JobOutput, JobRequest, JobResult } from './command.js';
export { commands } from './commands.js';
export type { Option, OptionSchema } from './schema.js';
