import ts from 'typescript';
import generate from './generate.js';
import { exitOnErrors, loadProgram } from './typescript.js';

generate();
exitOnErrors(ts.getPreEmitDiagnostics(loadProgram()));
