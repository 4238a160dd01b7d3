// Finds the files that ship with the program, from the source tree and from a bundle alike.
import { fork, type ChildProcess } from 'node:child_process';
import { join } from 'node:path';
import { Worker, type WorkerOptions } from 'node:worker_threads';

/** A file under `assets/`, such as `fonts/Inter.ttf`. */
export function assetPath(name: string): string {
  return join(import.meta.dirname, '../assets', name);
}

/** Starts `node/workers/NAME.ts` in a thread. */
export function startWorker(name: string, options: WorkerOptions = {}): Worker {
  if (!import.meta.filename.endsWith('.ts')) {
    return new Worker(join(import.meta.dirname, `../workers/${name}.cjs`), options);
  }
  const source = JSON.stringify(join(import.meta.dirname, `workers/${name}.ts`));
  return new Worker(`require('tsx/cjs'); require(${source});`, { ...options, eval: true });
}

/** Starts `node/workers/NAME.ts` in a process, which gets structured clones as messages. */
export function forkWorker(name: string, args: string[]): ChildProcess {
  const isSource = import.meta.filename.endsWith('.ts');
  const file = isSource ? `workers/${name}.ts` : `../workers/${name}.cjs`;
  return fork(join(import.meta.dirname, file), args, {
    execArgv: isSource ? ['--import', 'tsx'] : [],
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
}
