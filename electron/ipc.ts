// The one way in from the page: every message has its sender and its payload checked here.
import { ipcMain, type BrowserWindow, type IpcMainEvent, type IpcMainInvokeEvent } from 'electron';
import { isAbsolute } from 'node:path';
import { CHANNELS, type Answer, type Calls } from '../core/service/bridge';
import { tell } from './events';
import { grant } from './grants';
import { handlersFor, type Handlers } from './handlers';
import { PAYLOADS } from './payloads';
import { APP_URL } from './protocol';
import { startSolver, stopSolver } from './solver-process';

function dispatch<Name extends keyof Calls>(handlers: Handlers, name: Name, input: unknown) {
  if (!Object.hasOwn(PAYLOADS, name)) throw new Error('There is no such call.');
  const checked = PAYLOADS[name].safeParse(input);
  if (!checked.success) throw new Error(`The call ${name} is malformed.`);
  return handlers[name](checked.data);
}

export function answerCalls(window: BrowserWindow): void {
  const handlers = handlersFor(window);

  const isFromApp = ({ sender, senderFrame }: IpcMainEvent | IpcMainInvokeEvent) =>
    !window.isDestroyed() &&
    sender === window.webContents &&
    senderFrame?.parent === null &&
    senderFrame.url.startsWith(APP_URL);

  async function answer(event: IpcMainInvokeEvent, act: () => unknown): Promise<Answer<unknown>> {
    try {
      if (!isFromApp(event)) throw new Error('The call does not come from the app.');
      return { value: await act() };
    } catch (error) {
      return { error: (error as Error).message };
    }
  }

  ipcMain.handle(CHANNELS.call, (event, name, input) =>
    answer(event, () => dispatch(handlers, name, input)),
  );
  ipcMain.handle(CHANNELS.dropped, (event, path) =>
    answer(event, () => {
      if (typeof path === 'string' && isAbsolute(path)) return grant(path);
      throw new Error('What was dropped is not a file on this machine.');
    }),
  );
  ipcMain.on(CHANNELS.solver, (event, solver) => {
    if (!isFromApp(event) || !Number.isInteger(solver)) return;
    const [port] = event.ports;
    if (port) startSolver(port, (reason) => tell(window, 'solverDied', { solver, reason }));
    else stopSolver();
  });
}
