import type { MenuItemConstructorOptions as Item } from 'electron';
import { MENUS, type MenuCommand } from '../core/service/host';

interface MenuContent {
  commands: MenuCommand[];
  recent: string[];
  isMac: boolean;
  isPackaged: boolean;
}

interface MenuActions {
  run(command: string): void;
  open(path: string): void;
  clearRecent(): void;
}

const LINE: Item = { type: 'separator' };
const roles = (...names: Item['role'][]): Item[] => names.map((role) => ({ role }));
const joined = (sections: Item[][]) =>
  sections
    .filter((items) => items.length > 0)
    .flatMap((items, i) => (i ? [LINE, ...items] : items));

/** A single `&` would mark the next letter as the item's key. */
const literal = (label: string) => label.replaceAll('&', '&&');

/** The window's commands, with what each system expects around them. */
export function menuTemplate(content: MenuContent, actions: MenuActions): Item[] {
  const { commands, recent, isMac, isPackaged } = content;

  const recentMenu: Item = {
    id: 'recent',
    label: 'Open recent',
    enabled: recent.length > 0,
    submenu: joined([
      recent.map((path) => ({ label: literal(path), click: () => actions.open(path) })),
      [{ label: 'Clear the list', click: actions.clearRecent }],
    ]),
  };

  function items({ id, label, shortcut, enabled, checked }: MenuCommand): Item[] {
    const item: Item = {
      id,
      label: literal(label),
      accelerator: shortcut?.replace('Mod', 'CmdOrCtrl'),
      // A text field may have something to undo when the project has not.
      enabled: enabled || id === 'edit.undo' || id === 'edit.redo',
      ...(checked !== undefined && { type: 'checkbox', checked }),
      click: () => actions.run(id),
    };
    return id === 'file.open' ? [item, recentMenu] : [item];
  }

  const isInAppMenu = (command: MenuCommand) => isMac && command.id === 'help.about';

  function sections(menu: MenuCommand['menu']): Item[][] {
    const own = commands.filter((command) => command.menu === menu && !isInAppMenu(command));
    return [...new Set(own.map((command) => command.section))]
      .sort((a, b) => a - b)
      .map((section) => own.filter((command) => command.section === section).flatMap(items));
  }

  const [undo = [], ...edits] = sections('Edit');
  const submenus: Record<MenuCommand['menu'], Item[][]> = {
    File: [...sections('File'), roles(isMac ? 'close' : 'quit')],
    Edit: [undo, roles('cut', 'copy', 'paste', 'selectAll'), ...edits],
    View: [
      ...sections('View'),
      roles('resetZoom', 'zoomIn', 'zoomOut'),
      roles('togglefullscreen'),
      isPackaged ? [] : roles('toggleDevTools'),
    ],
    Run: sections('Run'),
    Help: sections('Help'),
  };
  const menus = MENUS.map((name): Item => {
    const role = name === 'Help' ? 'help' : undefined;
    return { label: isMac ? name : `&${name}`, role, submenu: joined(submenus[name]) };
  });
  if (!isMac) return menus;

  const appMenu = joined([
    commands.filter(isInAppMenu).flatMap(items),
    roles('services'),
    roles('hide', 'hideOthers', 'unhide'),
    roles('quit'),
  ]);
  const help = menus.splice(-1);
  return [{ label: 'Aggrelab', submenu: appMenu }, ...menus, ...roles('windowMenu'), ...help];
}
