// A worker that takes a share of a run.
import { serveThread } from '@flow/workers';

const receive = serveThread((message) => postMessage(message));
addEventListener('message', ({ data }) => receive(data));
