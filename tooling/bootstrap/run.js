// Installs if need be, then runs the turbo tasks given as arguments, if any.
import { install, turbo } from './workspace.js';

const args = process.argv.slice(2);
install();
if (args.length > 0) turbo(args);
