import {
  costChart,
  costGapChart,
  disagreementChart,
  errorChart,
  kktChart,
  residualsChart,
} from './convergence';
import { constraintsChart, multipliersChart, rowsChart } from './coupling';
import { decisionsChart } from './decisions';
import type { ChartOptions, ChartResult, ChartRun } from './run';

type ChartKind = { title: string } & (
  | { overlay: (runs: ChartRun[], options: ChartOptions) => ChartResult }
  | { single: (run: ChartRun, options: ChartOptions) => ChartResult }
);

/** Every chart of runs, under its name on the command line. It overlays runs, or shows one. */
export const CHARTS = {
  error: { title: 'Relative error', overlay: errorChart },
  'cost-gap': { title: 'Cost gap', overlay: costGapChart },
  cost: { title: 'Total cost', overlay: costChart },
  kkt: { title: 'KKT residual', overlay: kktChart },
  residuals: { title: 'KKT residuals', single: residualsChart },
  disagreement: { title: 'Disagreement', single: disagreementChart },
  constraints: { title: 'Constraints', single: constraintsChart },
  rows: { title: 'Use of each row', single: rowsChart },
  multipliers: { title: 'Multipliers', single: multipliersChart },
  decisions: { title: 'Decisions', single: decisionsChart },
} satisfies Record<string, ChartKind>;

export type ChartName = keyof typeof CHARTS;

export const isOverlay = (name: ChartName): boolean => 'overlay' in CHARTS[name];

/** A chart of one run shows the last of `runs`, which must not be empty. */
export function buildChart(name: ChartName, runs: ChartRun[], options: ChartOptions): ChartResult {
  const kind: ChartKind = CHARTS[name];
  if (runs.every(({ data }) => data.series.iteration.length === 0)) {
    return 'The run ended before its first iteration.';
  }
  if ('overlay' in kind) return kind.overlay(runs, options);
  const run = runs[runs.length - 1];
  const chart = kind.single(run, options);
  if (typeof chart === 'string' || run.status !== 'diverged') return chart;
  return { ...chart, note: chart.note ? `${chart.note}. The run diverged` : 'The run diverged' };
}
