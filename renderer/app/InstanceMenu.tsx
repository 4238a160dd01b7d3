import { Copy, Pencil, Plus, Trash2 } from 'lucide-preact';
import type { JSX } from 'preact';
import { blankExperiment } from '../state/blank';
import type { Command } from '../state/commands';
import { addInstance, deleteActiveInstance, instanceName } from '../state/instances';
import {
  activateInstance,
  activeInstance,
  editExperiment,
  experiment,
  instances,
} from '../state/project';
import { askText, commandItem, Menu, type MenuItem } from '../ui';

async function rename(): Promise<void> {
  const name = await askText('Rename problem', 'Name', instanceName(activeInstance.value));
  if (name) editExperiment('Rename problem', (now) => ({ ...now, name }));
}

export const INSTANCE_COMMANDS: Command[] = [
  { id: 'instance.add', label: 'Add problem', run: () => addInstance(blankExperiment()) },
  {
    id: 'instance.duplicate',
    label: 'Duplicate problem',
    shortcut: 'Mod+D',
    run: () => addInstance(experiment.value, 'Duplicate problem'),
  },
  { id: 'instance.rename', label: 'Rename problem…', run: rename },
  {
    id: 'instance.delete',
    label: 'Delete problem',
    enabled: () => instances.value.length > 1,
    run: deleteActiveInstance,
  },
].map((command) => ({ ...command, menu: 'Edit', section: 5 }));

/** Switches between the problems of the project. */
export function InstanceMenu(): JSX.Element {
  const items: MenuItem[] = [
    ...instances.value.map((instance) => ({
      label: instanceName(instance),
      checked: instance === activeInstance.value,
      onSelect: () => activateInstance(instance.id),
    })),
    'separator',
    commandItem('instance.add', Plus),
    commandItem('instance.duplicate', Copy),
    commandItem('instance.rename', Pencil),
    commandItem('instance.delete', Trash2),
  ];
  return <Menu label={instanceName(activeInstance.value)} variant="quiet" items={items} />;
}
