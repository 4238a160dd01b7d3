// The window closes only when there is no unsaved work, or the user has given it up.
import type { BrowserWindow } from 'electron';
import { tell } from './events';

let unsaved = false;

export function setUnsaved(value: boolean): void {
  unsaved = value;
}

export function guardClosing(window: BrowserWindow): void {
  // A page that hangs cannot be asked. Its draft stays, and comes back at the next start.
  let hangs = false;
  window.on('unresponsive', () => (hangs = true));
  window.on('responsive', () => (hangs = false));
  window.on('close', (event) => {
    if (!unsaved || hangs) return;
    event.preventDefault();
    if (window.isMinimized()) window.restore();
    tell(window, 'closeRequest', null);
  });
}
