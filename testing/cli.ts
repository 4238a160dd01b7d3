import { execFileSync, spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll } from 'vitest';

const root = join(import.meta.dirname, '..');

/** Runs Node. Gives a promise of `{code, stdout, stderr}`, which has the `child` on it. */
export function node(args, options = {}) {
  const child = spawn(process.execPath, args, options);
  const output = { stdout: '', stderr: '' };
  for (const stream of Object.keys(output)) {
    child[stream].setEncoding('utf8').on('data', (text) => (output[stream] += text));
  }
  const ended = new Promise((resolve) => child.on('close', (code) => resolve({ code, ...output })));
  return Object.assign(ended, { child });
}

/**
 * Call it at the top of a test file. It builds the command line for that file, and makes an empty
 * `folder`, in which `aggrelab(args)` runs it.
 */
export function builtCli(targets = ['cli', 'workers', 'assets']) {
  // Inside the checkout, where the bundle finds the one package that it does not hold.
  const cache = join(root, 'node_modules/.cache');
  const built = {
    dist: '',
    folder: '',
    aggrelab: (args, options = {}) =>
      node([join(built.dist, 'cli/aggrelab.cjs'), ...args], { cwd: built.folder, ...options }),
  };
  beforeAll(() => {
    mkdirSync(cache, { recursive: true });
    built.dist = mkdtempSync(join(cache, 'aggrelab-'));
    built.folder = mkdtempSync(join(tmpdir(), 'aggrelab-'));
    const env = { ...process.env, AGGRELAB_DIST: built.dist };
    execFileSync(process.execPath, ['--import', 'tsx', 'scripts/build.ts', ...targets], {
      cwd: root,
      env,
    });
  });
  afterAll(() => {
    for (const path of [built.dist, built.folder])
      if (path) rmSync(path, { recursive: true, force: true });
  });
  return built;
}
