import { host } from '../host';
import { isIdle } from '../state/activity';
import { registerCommands } from '../state/commands';
import { runOverNats } from './RunDialog';
import { watchOverNats } from './WatchDialog';

/** Two entries at the end of the Run menu are all that shows of NATS. A browser cannot reach it. */
export function registerNatsCommands(): void {
  if (host.kind !== 'electron') return;
  const common = { menu: 'Run', section: 9, enabled: () => isIdle.value } as const;
  registerCommands([
    { ...common, id: 'nats.run', label: 'Run on a NATS server…', run: runOverNats },
    { ...common, id: 'nats.watch', label: 'Watch a run on a NATS server…', run: watchOverNats },
  ]);
}
