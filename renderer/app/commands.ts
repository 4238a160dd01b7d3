import { computed } from '@preact/signals';
import { host } from '../host';
import { registerCommands, type Command } from '../state/commands';
import { preference } from '../state/preferences';
import { endGesture, redo, redoLabel, setPointerDown, undo, undoLabel } from '../state/project';
import { INSTANCE_COMMANDS } from './InstanceMenu';
import { menuCommands, showShortcuts } from './menus';
import { dispatch, focusPane, onShortcut } from './shortcuts';

const COMMANDS: Command[] = [
  {
    id: 'edit.undo',
    label: 'Undo',
    menu: 'Edit',
    section: 0,
    shortcut: 'Mod+Z',
    enabled: () => undoLabel.value !== null,
    run: undo,
  },
  {
    id: 'edit.redo',
    label: 'Redo',
    menu: 'Edit',
    section: 0,
    shortcut: 'Mod+Shift+Z',
    enabled: () => redoLabel.value !== null,
    run: redo,
  },
  {
    id: 'view.nextPane',
    label: 'Next pane',
    menu: 'View',
    section: 0,
    shortcut: 'F6',
    run: () => focusPane(1),
  },
  {
    id: 'view.previousPane',
    label: 'Previous pane',
    menu: 'View',
    section: 0,
    shortcut: 'Shift+F6',
    run: () => focusPane(-1),
  },
  {
    id: 'help.shortcuts',
    label: 'Keyboard shortcuts',
    menu: 'Help',
    section: 0,
    shortcut: 'Mod+/',
    run: showShortcuts,
  },
];

const appearance = preference<'system' | 'light' | 'dark'>('appearance', 'system');

const APPEARANCE_COMMANDS = (['system', 'light', 'dark'] as const).map((choice): Command => ({
  id: `view.${choice}`,
  label: { system: 'Follow the system', light: 'Light', dark: 'Dark' }[choice],
  menu: 'View',
  section: 1,
  checked: () => appearance.value === choice,
  run: () => (appearance.value = choice),
}));

/** Registers the window's own commands, and ties all commands to the menus and the keyboard. */
export function startCommands(): void {
  registerCommands([...COMMANDS, ...INSTANCE_COMMANDS]);
  if (host.kind === 'electron') registerCommands(APPEARANCE_COMMANDS);
  appearance.subscribe((choice) => host.setTheme(choice));
  // As text, so that the native menus are made anew only when they would differ.
  computed(() => JSON.stringify(menuCommands.value)).subscribe((listed) =>
    host.setCommands(JSON.parse(listed)),
  );
  host.onCommand(dispatch);
  addEventListener('keydown', onShortcut);
  for (const type of ['pointerdown', 'pointerup', 'pointercancel']) {
    addEventListener(type, () => setPointerDown(type === 'pointerdown'), true);
  }
  addEventListener('keydown', ({ key }) => key === 'Tab' && endGesture(), true);
}
