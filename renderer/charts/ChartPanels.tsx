import { signal, useComputed, type ReadonlySignal, type Signal } from '@preact/signals';
import { ChartSpline } from 'lucide-preact';
import type { ComponentType, JSX } from 'preact';
import { buildChart, CHARTS, isOverlay, type ChartName } from '../../core/figure/charts';
import { COUNTER_LABELS, type ChartOptions, type ChartResult } from '../../core/figure/charts/run';
import type { Picked } from '../../core/figure/types';
import type { Counter } from '../../core/run/types';
import { changeFigureSettings, figureSettings } from '../export/settings';
import { runs } from '../state/project';
import {
  scrubIndex,
  selectedAgent,
  selectRun,
  shownFrame,
  shownRun,
  visibleRuns,
} from '../state/selection';
import { EmptyState, Menu, type MenuItem } from '../ui';
import { FigureView } from './FigureView';
import { withTrail } from './live-trail';

const AXIS_NAMES: Record<Counter, string> = {
  ...COUNTER_LABELS,
  iteration: 'Iterations',
  rounds: 'Rounds',
};

/** Reads only the signals that this chart depends on, so that nothing else redraws it. */
function currentChart(name: ChartName, onScreen: boolean): ChartResult | null {
  const shown = shownRun.value;
  const drawn = isOverlay(name) ? visibleRuns.value : shown ? [withTrail(shown)] : [];
  if (drawn.length === 0) return null;
  const options: ChartOptions = { ...figureSettings.value, focus: onScreen ? shown : null };
  if (name === 'decisions') options.agent = selectedAgent.value;
  if ((name === 'decisions' || name === 'rows') && scrubIndex.value !== null)
    options.frame = shownFrame.value;
  return buildChart(name, drawn, options);
}

function AxisMenu(): JSX.Element {
  const { xAxis, logX, showPrediction } = figureSettings.value;
  const counters = (Object.keys(AXIS_NAMES) as Counter[]).map((counter) => ({
    label: AXIS_NAMES[counter],
    checked: counter === xAxis,
    onSelect: () => changeFigureSettings({ xAxis: counter }),
  }));
  const items: MenuItem[] = [
    ...counters,
    'separator',
    {
      label: 'Logarithmic x axis',
      checked: logX,
      onSelect: () => changeFigureSettings({ logX: !logX }),
    },
    {
      label: 'Predicted slope',
      checked: showPrediction,
      onSelect: () => changeFigureSettings({ showPrediction: !showPrediction }),
    },
  ];
  return <Menu variant="quiet" label={`x: ${AXIS_NAMES[xAxis]}`} items={items} />;
}

interface PanelProps {
  names: ChartName[];
  chosen: Signal<ChartName>;
  chart: ReadonlySignal<ChartResult | null>;
  /** What the panel will show, for when there is no run. */
  promise: string;
}

function ChartPanel({ names, chosen, chart, promise }: PanelProps): JSX.Element {
  const [name, figure] = [chosen.value, chart.value];
  if (figure === null) {
    const hidden = runs.value.length > 0;
    return (
      <EmptyState icon={ChartSpline} title={hidden ? 'All runs are hidden' : 'No run yet'}>
        {hidden ? 'Show one in the history below.' : `Press Run to see ${promise}.`}
      </EmptyState>
    );
  }

  const items = names.map((each) => ({
    label: CHARTS[each].title,
    checked: each === name,
    onSelect: () => (chosen.value = each),
  }));
  const choice = names.length > 1 && (
    <Menu variant="quiet" label={CHARTS[name].title} items={items} />
  );
  if (typeof figure === 'string') {
    return (
      <>
        <div class="figure-bar">{choice}</div>
        <EmptyState title="Nothing to draw">{figure}</EmptyState>
      </>
    );
  }

  const selectCurve = (picked: Picked) => {
    const values = picked.kind === 'point' ? figure.lines[picked.line].x : null;
    const run = visibleRuns
      .peek()
      .find(({ data }) => data.series[figureSettings.peek().xAxis] === values);
    if (run?.kind === 'saved') selectRun(run.id);
  };
  const forExport = () => {
    const plain = currentChart(name, false);
    return plain === null || typeof plain === 'string' ? figure : plain;
  };
  const counted = Object.values(COUNTER_LABELS).includes(figure.x.label);
  return (
    <FigureView
      key={name}
      figure={figure}
      forExport={forExport}
      onPick={isOverlay(name) ? selectCurve : undefined}
    >
      {choice}
      {counted && <AxisMenu />}
      {!isOverlay(name) && <span class="muted ellipsis">{shownRun.value?.name}</span>}
    </FigureView>
  );
}

/** A panel that shows one of these charts, and remembers which while its tab is away. */
function chartPanel(names: ChartName[], promise: string): ComponentType {
  const chosen = signal(names[0]);
  // Made for each mounting, so that a panel that is away holds on to no run.
  return () => {
    const chart = useComputed(() => currentChart(chosen.value, true));
    return <ChartPanel {...{ names, chosen, chart, promise }} />;
  };
}

export const ErrorPanel = chartPanel(
  ['error', 'kkt', 'cost-gap', 'cost'],
  'the error fall, iteration by iteration',
);
export const ResidualsPanel = chartPanel(
  ['residuals'],
  'how nearly each optimality condition holds',
);
export const DisagreementPanel = chartPanel(['disagreement'], 'the agents come to agree');
export const ConstraintsPanel = chartPanel(
  ['constraints', 'rows'],
  "each constraint's use against its limit",
);
export const MultipliersPanel = chartPanel(['multipliers'], 'the price of each constraint settle');
export const DecisionsPanel = chartPanel(['decisions'], 'what each agent decides');
