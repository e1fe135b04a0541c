// Importing the package itself on demand would load all of its readers.
export { readIsc } from '@io/netlist/internal';
