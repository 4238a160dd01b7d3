import { computed } from '@preact/signals';
import type { JSX } from 'preact';
import { MENUS, type MenuCommand } from '../../core/service/host';
import { commands, isEnabled } from '../state/commands';
import { Button, commandItem, Dialog, Menu, showDialog, type MenuItem } from '../ui';
import { shortcutText } from '../ui/keys';

/** The registered commands as the menus list them. */
export const menuCommands = computed<MenuCommand[]>(() =>
  [...commands.value.values()]
    .map(({ id, label, menu = 'File', section = 5, shortcut, checked }) => ({
      id,
      label,
      menu,
      section,
      shortcut,
      enabled: isEnabled(id),
      checked: checked?.(),
    }))
    .sort((a, b) => a.section - b.section),
);

const commandsIn = (name: string): MenuCommand[] =>
  menuCommands.value.filter(({ menu }) => menu === name);

/** In place of the native menus, which a browser does not have. */
export function MenuBar(): JSX.Element {
  const itemsIn = (name: string): MenuItem[] =>
    commandsIn(name).flatMap(({ id, section }, i, all) =>
      i > 0 && section !== all[i - 1].section ? ['separator', commandItem(id)] : [commandItem(id)],
    );
  return (
    <nav class="menu-bar" aria-label="Menus">
      {MENUS.map((name) => (
        <Menu key={name} label={name} name={`${name} menu`} variant="quiet" items={itemsIn(name)} />
      ))}
    </nav>
  );
}

export function showShortcuts(): Promise<void> {
  const listed = MENUS.flatMap(commandsIn).filter(({ shortcut }) => shortcut);
  return showDialog((close) => (
    <Dialog
      title="Keyboard shortcuts"
      onClose={() => close()}
      actions={
        <Button variant="primary" onClick={() => close()}>
          Close
        </Button>
      }
    >
      <table class="data-table">
        <tbody>
          {listed.map(({ id, label, shortcut = '' }) => (
            <tr key={id}>
              <th scope="row">{label.replace('…', '')}</th>
              <td class="number muted">{shortcutText(shortcut)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </Dialog>
  ));
}
