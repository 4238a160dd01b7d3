// Parties that this process starts itself. Each gets its job in a message, never as an argument.
import type { Access } from '../../core/service/distributed';
import { forkWorker, startWorker } from '../resources';
import type { Party } from './types';

export interface Job {
  party: Party;
  access: Access;
  run: string;
}

/** `onEnd` gets a sentence on how the worker ended. Gives the function that ends it for certain. */
export type Launcher = (job: Job, onEnd: (sentence: string) => void) => () => Promise<void>;

export const inProcess: Launcher = (job, onEnd) => {
  // The name is there for whoever looks at the list of processes.
  const child = forkWorker('party', [job.party.name]);
  const name = `${job.party.name} (process ${child.pid})`;
  child.on('message', (sentence) => onEnd(String(sentence)));
  const ended = new Promise<void>((resolve) => {
    child.on('error', () => {
      if (child.pid !== undefined) return;
      onEnd(`${job.party.name} could not be started.`);
      resolve();
    });
    child.on('exit', (code, signal) => {
      onEnd(signal ? `${name} was killed by ${signal}.` : `${name} ended with exit code ${code}.`);
      resolve();
    });
  });
  child.send(job);
  return () => {
    // No other signal ends a process that is paused.
    child.kill('SIGKILL');
    return ended;
  };
};

/** For the desktop app, whose packages cannot start Node as a process. */
export const inThread: Launcher = (job, onEnd) => {
  const worker = startWorker('party');
  worker.on('message', onEnd);
  worker.on('error', (error) => onEnd(`${job.party.name} failed: ${error.message}.`));
  worker.on('exit', () => onEnd(`The thread of ${job.party.name} ended.`));
  worker.postMessage(job);
  return async () => void (await worker.terminate());
};
