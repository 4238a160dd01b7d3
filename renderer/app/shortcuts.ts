import { commands, runCommand } from '../state/commands';
import { isMac } from '../ui/keys';

function matches(shortcut: string, event: KeyboardEvent): boolean {
  const parts = shortcut.split('+');
  const key = parts[parts.length - 1].toLowerCase();
  const [mod, other] = isMac ? [event.metaKey, event.ctrlKey] : [event.ctrlKey, event.metaKey];
  // On a layout without Latin letters, a key goes by its position.
  const pressed = /^[ -~]+$/.test(event.key) ? event.key : event.code.replace(/^(Key|Digit)/, '');
  // Some layouts need Shift to type a digit or a sign.
  const shiftAgrees = event.shiftKey === parts.includes('Shift') || /^[^a-z]$/.test(key);
  return (
    pressed.toLowerCase() === key &&
    mod === parts.includes('Mod') &&
    event.altKey === parts.includes('Alt') &&
    shiftAgrees &&
    !other
  );
}

/** Text that is not yet part of the project, where undo is the text field's own. */
function isTypingDraft(): boolean {
  const drafts = ':is(dialog, [data-own-undo]) :is(input[type=text], input:not([type]), textarea)';
  return document.activeElement?.matches(drafts) ?? false;
}

/** Runs a command that came from the keyboard or a native menu. Behind a dialog, nothing happens. */
export function dispatch(id: string): void {
  const isHistory = id === 'edit.undo' || id === 'edit.redo';
  if (isHistory && isTypingDraft()) document.execCommand(id.replace('edit.', ''));
  else if (!document.querySelector('dialog[open]')) void runCommand(id);
}

export function onShortcut(event: KeyboardEvent): void {
  if (event.defaultPrevented || event.isComposing) return;
  const isOtherRedo = !isMac && matches('Mod+Y', event);
  const id = isOtherRedo
    ? 'edit.redo'
    : [...commands.peek().values()].find(({ shortcut }) => shortcut && matches(shortcut, event))
        ?.id;
  if (!id) return;
  // This also keeps the native menu from running the command a second time.
  event.preventDefault();
  dispatch(id);
}

/** Moves the focus to the next or the previous pane's chosen tab. */
export function focusPane(direction: 1 | -1): void {
  const panes = [...document.querySelectorAll<HTMLElement>('.pane')].filter((p) => p.offsetParent);
  const index = panes.findIndex((pane) => pane.contains(document.activeElement));
  const next = panes.at(index < 0 ? 0 : (index + direction) % panes.length);
  next?.querySelector<HTMLElement>('[role=tab][aria-selected=true]')?.focus();
}
