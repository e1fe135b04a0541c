import { engineService } from '@atpg/stuck-at/internal';
import { Budget } from '@core/execution';
import type { Service } from '@core/execution/internal';
import { gradingService } from '@sim/fault/internal';
import type { Answer, Command } from './messages.js';

const SERVICES: readonly Service<never, never, unknown>[] = [engineService, gradingService];

type Perform = (request: never, budget: Budget) => Promise<unknown>;

interface Open {
  readonly stopper: AbortController;
  readonly start: () => Perform;
  perform?: Perform;
}

/** The other end of a `ThreadPool`. Give the function that it returns each message, and it `send`s the answers. */
export function serveThread(send: (message: unknown) => void): (message: unknown) => void {
  const sessions = new Map<number, Open>();
  const answer = async (open: Open | undefined, request: unknown): Promise<Answer> => {
    try {
      if (!open) throw new Error('the session is not open');
      open.perform ??= open.start();
      return { reply: await open.perform(request as never, new Budget({ signal: open.stopper.signal })) };
    } catch (error) {
      return { error: error instanceof Error ? (error.stack ?? error.message) : String(error) };
    }
  };
  return (message) => {
    const command = message as Command;
    if (command.type === 'run') return void answer(sessions.get(command.session), command.request).then(send);
    sessions.get(command.session)?.stopper.abort();
    if (command.type === 'close') sessions.delete(command.session);
    if (command.type !== 'open') return;
    const start: Open['start'] = () => {
      const service = SERVICES.find(({ name }) => name === command.service);
      if (!service) throw new Error(`there is no service called ${command.service}`);
      return service.start(command.setup as never);
    };
    sessions.set(command.session, { stopper: new AbortController(), start });
  };
}
