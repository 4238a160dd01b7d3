import { availableParallelism } from 'node:os';
import type { Crew } from '../core/kernel/crew';
import { startWorker } from './resources';

/** Beyond this many, memory bandwidth is the limit. */
const MOST_THREADS = 8;

/** Threads for one large run. They end with it, and never keep the process alive. */
export function crewOf(size = Math.min(availableParallelism(), MOST_THREADS)): Crew | undefined {
  if (size < 2) return undefined;
  return {
    size,
    hire(assignment) {
      const worker = startWorker('crew', { workerData: assignment });
      // A thread that cannot start claims no share, and the run goes on without it.
      worker.on('error', () => {}).unref();
    },
  };
}
