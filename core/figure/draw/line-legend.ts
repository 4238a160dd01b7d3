import type { LineChart, Mark } from '../types';
import { sampleWidth, type LegendEntry } from './legend';
import { drawFloor } from './line-decorations';
import { guideStroke, type LineStyle } from './line-styles';
import { inks, type Look } from './look';
import { drawCross, drawMarker, drawSegment, type Marker, type Stroke } from './shapes';

/** Each series, then one entry for each kind of guide, mark and failure. */
export function lineLegend(
  chart: LineChart,
  styles: LineStyle[],
  inView: (mark: Mark) => boolean,
  look: Look,
): LegendEntry[] {
  const reach = sampleWidth(look) / 2;
  const entry = (label: string, stroke?: Stroke, marker?: Marker): LegendEntry => ({
    label,
    sample(pen, { x, y }) {
      if (stroke) drawSegment(pen, { x: x - reach, y }, { x: x + reach, y }, stroke);
      if (marker) drawMarker(pen, { x, y }, marker);
    },
  });

  const series = chart.lines.flatMap((line, i) => {
    if ((line.role ?? 'series') !== 'series' || !line.label) return [];
    const { stroke, marker, markerPhase } = styles[i];
    const marked = markerPhase !== null || line.markers;
    const drawn = entry(
      line.label,
      line.markers === 'only' ? undefined : stroke,
      marked ? marker : undefined,
    );
    return { ...drawn, essential: line.emphasised };
  });

  const floor: LegendEntry['sample'] = (pen, { x, y }) =>
    drawFloor(
      pen,
      { left: x - reach, right: x + reach, top: y - look.em / 3, bottom: y + look.em / 3 },
      look,
    );
  const shared = new Map<string, LegendEntry>();
  const oneOfMany = chart.lines.findIndex((line) => line.role === 'crowd');
  if (chart.crowd && oneOfMany >= 0)
    shared.set(chart.crowd, entry(chart.crowd, styles[oneOfMany].stroke));
  const guides = chart.lines.filter((line) => line.role === 'guide');
  for (const { label } of guides) shared.set(label, entry(label, guideStroke({}, look)));
  for (const mark of chart.marks ?? []) {
    const { label } = mark;
    if (mark.floor) shared.set(label, { label, sample: inView(mark) ? floor : undefined });
    else if (inView(mark)) shared.set(label, entry(label, guideStroke({}, look)));
  }
  const cross = { colour: inks(look.dark).muted, width: look.em / 9 };
  for (const { failures } of chart.lines) {
    if (!failures?.x.length) continue;
    const { label } = failures;
    shared.set(label, { label, sample: (pen, at) => drawCross(pen, at, 0.28 * look.em, cross) });
  }
  return [...series, ...Array.from(shared.values(), (each) => ({ ...each, essential: true }))];
}
