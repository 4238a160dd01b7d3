import { app, Menu, type BrowserWindow } from 'electron';
import { dirname } from 'node:path';
import type { MenuCommand } from '../core/service/host';
import { tell } from './events';
import { menuTemplate } from './menu-template';
import { requestOpen } from './open-requests';
import { remember, settings } from './settings';

const RECENT_FILES = 10;

let commands: MenuCommand[] = [];
let shown = '';

export function showMenus(window: BrowserWindow, latest = commands): void {
  commands = latest;
  const content = {
    commands,
    recent: settings().recent,
    isMac: process.platform === 'darwin',
    isPackaged: app.isPackaged,
  };
  // Setting the menus closes one that is open.
  if (shown === JSON.stringify(content)) return;
  shown = JSON.stringify(content);
  const template = menuTemplate(content, {
    run: (id) => tell(window, 'command', id),
    open: requestOpen,
    clearRecent() {
      app.clearRecentDocuments();
      remember({ recent: [] });
      showMenus(window);
    },
  });
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}

export function addRecent(window: BrowserWindow, path: string): void {
  const { recent } = settings();
  if (recent[0] === path) return;
  const others = recent.filter((other) => other !== path);
  remember({ recent: [path, ...others].slice(0, RECENT_FILES), folder: dirname(path) });
  app.addRecentDocument(path);
  showMenus(window);
}

/** Electron gives text fields no context menu of its own. */
export function addTextMenu(window: BrowserWindow): void {
  window.webContents.on('context-menu', (_event, { isEditable, selectionText, editFlags }) => {
    if (!isEditable && !selectionText) return;
    Menu.buildFromTemplate([
      { role: 'cut', enabled: editFlags.canCut },
      { role: 'copy', enabled: editFlags.canCopy },
      { role: 'paste', enabled: editFlags.canPaste },
      { role: 'selectAll', enabled: isEditable },
    ]).popup({ window });
  });
}
