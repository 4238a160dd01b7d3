import { signal } from '@preact/signals';
import type { MenuCommand } from '../../core/service/host';
import { reportError } from './notices';

/** Something that the user can do from a menu, a button or the keyboard. */
export interface Command {
  id: string;
  label: string;
  /** Where the menus list it; at the end of File if absent. */
  menu?: MenuCommand['menu'];
  section?: number;
  /** Such as `Mod+Shift+S`, where `Mod` is Cmd on macOS and Ctrl elsewhere. */
  shortcut?: string;
  /** These may read signals, and are then followed. */
  enabled?: () => boolean;
  checked?: () => boolean;
  run: () => unknown;
}

export const commands = signal<ReadonlyMap<string, Command>>(new Map());

export function registerCommands(added: Command[]): void {
  const entries = added.map((command) => [command.id, command] as const);
  commands.value = new Map([...commands.peek(), ...entries]);
}

export function isEnabled(id: string): boolean {
  const command = commands.value.get(id);
  return command !== undefined && (command.enabled?.() ?? true);
}

/** Does nothing if the command is disabled, and tells the user if it fails. */
export async function runCommand(id: string): Promise<void> {
  try {
    if (isEnabled(id)) await commands.peek().get(id)?.run();
  } catch (error) {
    reportError(error);
  }
}
