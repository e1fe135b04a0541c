// Importing the package itself on demand would load all of its readers.
export { readAiger } from '@io/netlist';
