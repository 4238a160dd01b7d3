// `npm start [-- FILE | --browser]`: builds the app and opens it, in Electron if it can.
import { spawn } from 'node:child_process';
import { join, resolve } from 'node:path';
import { dist } from './folders';
import { electronEnvironment, findElectron, hasDisplay, sandboxFlags } from './runtimes';
import { serveApp } from './server';
import { APP_TARGETS, buildTargets } from './targets';

/** Always the same if it is free, because a browser keeps unsaved work by address. */
const PORT = 8417;
const STARTUP_MS = 5000;

/** Resolves with the reason if the app cannot run in Electron. */
async function runInElectron(args: string[]): Promise<string | undefined> {
  const electron = findElectron();
  if (!electron) return "Electron's binary could not be downloaded";
  if (!hasDisplay) return 'There is no display for Electron';

  const started = Date.now();
  const child = spawn(electron, [join(dist, 'electron/main.cjs'), ...sandboxFlags, ...args], {
    stdio: 'inherit',
    env: electronEnvironment(),
  });
  const passOn = (signal: NodeJS.Signals) => child.kill(signal);
  process.on('SIGTERM', passOn);
  const code = await new Promise((done) => child.on('exit', done).on('error', done));
  process.off('SIGTERM', passOn);
  if (code === 0 || child.killed) return undefined;
  if (Date.now() - started < STARTUP_MS) return 'Electron does not start on this machine';
  process.exitCode = 1;
}

async function runInBrowser(reason: string): Promise<void> {
  const { url } = await serveApp(join(dist, 'renderer'), PORT);
  console.log(`${reason}, so Aggrelab is served to your browser at ${url} (Ctrl-C stops it).`);
  if (!hasDisplay || !process.stdout.isTTY) return;
  const openers: Record<string, string> = { darwin: 'open', win32: 'explorer' };
  spawn(openers[process.platform] ?? 'xdg-open', [url], { stdio: 'ignore', detached: true })
    .on('error', () => console.log('Open that address in a browser.'))
    .unref();
}

// npm runs scripts in the package's folder, and leaves the user's in INIT_CWD.
const args = process.argv
  .slice(2)
  .map((arg) => (arg.startsWith('-') ? arg : resolve(process.env.INIT_CWD ?? '', arg)));

await buildTargets(APP_TARGETS);
const reason = args.includes('--browser') ? 'You gave --browser' : await runInElectron(args);
if (reason) await runInBrowser(reason);
