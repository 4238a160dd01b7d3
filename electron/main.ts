import { app } from 'electron';
import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { answerCalls } from './ipc';
import { openFromArguments, requestOpen } from './open-requests';
import { declareProtocol, serveProtocol } from './protocol';
import { lockDown } from './security';
import { stopSolver } from './solver-process';
import { createWindow } from './window';

/** Run from a checkout, the app would otherwise share a name and a folder with Electron itself. */
function takeName(): void {
  app.setName('Aggrelab');
  const chosen = app.commandLine.getSwitchValue('user-data-dir');
  const folder = chosen ? resolve(chosen) : join(app.getPath('appData'), 'Aggrelab');
  mkdirSync(folder, { recursive: true });
  app.setPath('userData', folder);
}

async function start(): Promise<void> {
  declareProtocol();
  openFromArguments(process.argv, process.cwd());
  // macOS sends this in place of arguments, and may do so before the app is ready.
  app.on('open-file', (event, path) => {
    event.preventDefault();
    requestOpen(path);
  });
  app.on('second-instance', (_event, args, folder) => openFromArguments(args, folder));
  // There is only ever one window, so this holds on macOS too.
  app.on('window-all-closed', () => app.quit());
  app.on('will-quit', stopSolver);

  await app.whenReady();
  lockDown();
  serveProtocol();
  const window = createWindow();
  answerCalls(window);
  app.on('second-instance', () => {
    if (window.isDestroyed()) return;
    if (window.isMinimized()) window.restore();
    window.focus();
  });
}

takeName();
if (app.requestSingleInstanceLock()) void start();
else app.quit();
