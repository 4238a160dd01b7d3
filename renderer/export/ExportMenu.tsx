import { computed } from '@preact/signals';
import { Download } from 'lucide-preact';
import type { JSX } from 'preact';
import { seriesCsv, solutionCsv } from '../../core/figure/export/tables';
import { registerCommands, type Command } from '../state/commands';
import { notify } from '../state/notices';
import { runs } from '../state/project';
import { selectedRun } from '../state/selection';
import { commandItem, Menu } from '../ui';
import { openTableExport } from './open';
import { saveExport } from './save';

const shownRuns = computed(() => runs.value.filter((run) => !run.hidden));
const anyShown = () => shownRuns.value.length > 0;

/** The figure of the pane that has the focus, or else the convergence chart, or else any. */
function exportFigure(): void {
  const panes = [
    document.activeElement?.closest('.pane'),
    document.querySelector('.pane.enlarged'),
    document.querySelector('[aria-label="Convergence pane"]'),
    document,
  ];
  const button = panes
    .map((pane) => pane?.querySelector<HTMLElement>('[data-export-figure]'))
    .find(Boolean);
  if (button) button.click();
  else notify('There is no chart to export yet. Press Run first.');
}

const COMMANDS: Command[] = [
  { id: 'export.figure', label: 'Export figure…', shortcut: 'Mod+E', run: exportFigure },
  {
    id: 'export.table',
    label: 'Export comparison table…',
    enabled: anyShown,
    run: () => openTableExport(shownRuns.value),
  },
  {
    id: 'export.series',
    label: 'Export series as CSV…',
    enabled: anyShown,
    run: () => saveExport('series', 'csv', seriesCsv(shownRuns.value)),
  },
  {
    id: 'export.solution',
    label: 'Export solution as CSV…',
    enabled: () => Boolean(selectedRun.value?.result.x.length),
    run: () => saveExport('solution', 'csv', solutionCsv(selectedRun.value!)),
  },
];

registerCommands(COMMANDS.map((command) => ({ ...command, menu: 'File', section: 4 })));

export function ExportMenu(): JSX.Element {
  return <Menu label="Export" icon={Download} items={COMMANDS.map(({ id }) => commandItem(id))} />;
}
