// The worker that holds a finished run, and answers for the part of it that is on the screen.
import { expose } from 'comlink';
import { OpenRun } from '../inspect/open-run.js';

expose(OpenRun);
