import { expect, test, vi } from 'vitest';
import { menuTemplate } from './menu-template';

const commands = [
  { id: 'file.save', label: 'Save', menu: 'File', section: 1, shortcut: 'Mod+S', enabled: false },
  { id: 'file.open', label: 'Open…', menu: 'File', section: 0, enabled: true },
  { id: 'edit.undo', label: 'Undo', menu: 'Edit', section: 0, enabled: false },
  { id: 'help.about', label: 'About Aggrelab', menu: 'Help', section: 9, enabled: true },
];

const actions = { run: vi.fn(), open: vi.fn(), clearRecent: vi.fn() };
const menus = (isMac) =>
  menuTemplate({ commands, recent: ['/R&D/a.aggrelab'], isMac, isPackaged: true }, actions);
const names = (items) => items.map((item) => item.label ?? item.role ?? '—');

test('Windows and Linux quit from File, and have About in Help', () => {
  const [file, edit, view, , help] = menus(false);
  expect(names(file.submenu)).toEqual(['Open…', 'Open recent', '—', 'Save', '—', 'quit']);
  expect(file.submenu[3]).toMatchObject({ accelerator: 'CmdOrCtrl+S', enabled: false });
  expect(names(edit.submenu)).toEqual(['Undo', '—', 'cut', 'copy', 'paste', 'selectAll']);
  expect(names(view.submenu)).not.toContain('toggleDevTools');
  expect(names(help.submenu)).toEqual(['About Aggrelab']);
});

test('macOS has an app menu and a Window menu', () => {
  const all = menus(true);
  expect(names(all)).toEqual(['Aggrelab', 'File', 'Edit', 'View', 'Run', 'windowMenu', 'Help']);
  expect([names(all[0].submenu)[0], names(all[0].submenu).at(-1)]).toEqual([
    'About Aggrelab',
    'quit',
  ]);
  expect(names(all[1].submenu).at(-1)).toBe('close');
  // There, a text field's undo arrives only through this item.
  expect(all[2].submenu[0].enabled).toBe(true);
});

test('a recent file shows its ampersand, and opens under its real name', () => {
  const [recent] = menus(false)[0].submenu[1].submenu;
  expect(recent.label).toBe('/R&&D/a.aggrelab');
  recent.click();
  expect(actions.open).toHaveBeenCalledWith('/R&D/a.aggrelab');
});
