import { chartScales, placeOf } from '../layout/scale';
import { trace } from '../layout/trace';
import { contains, pixelX, pixelY, type Point, type Viewport } from '../layout/viewport';
import type { Line, LineChart, Mark } from '../types';
import type { Scene } from './chart';
import { layOutFrame } from './frame';
import { lineLegend } from './line-legend';
import { guideStroke, lineStyles, type LineStyle } from './line-styles';
import { inks, type Look, type Pen } from './look';
import { drawCross, drawMarker, drawSegment, fillBox, fillPolygon, within } from './shapes';

/** Points for all the curves together. The screen's keeps a redraw well within a few frames. */
const POINT_BUDGET = { screen: 6000, bitmap: 60_000, vector: 60_000 };
const MARKERS_ON_A_CURVE = 6;

function pointOf(line: Line, index: number, view: Viewport): Point {
  return { x: pixelX(view, line.x[index]), y: pixelY(view, line.y[index]) };
}

/** Points of a curve spread evenly over its longer extent, each curve's at different places. */
function spreadAlong(strokes: Point[][], phase: number, { area }: Viewport): Point[] {
  const points = strokes.flat();
  if (points.length < 2) return [];
  const [first, last] = [points[0], points[points.length - 1]];
  const side = Math.abs(last.x - first.x) * 3 >= Math.abs(last.y - first.y) ? 'x' : 'y';
  const share = Math.abs(last[side] - first[side]) / (area.right - area.left);
  const count = Math.max(2, Math.round(MARKERS_ON_A_CURVE * share));
  return Array.from({ length: count }).flatMap((_, n) => {
    const target = first[side] + ((n + phase) / count) * (last[side] - first[side]);
    for (const stroke of strokes) {
      for (let i = 1; i < stroke.length; i++) {
        const [from, to] = [stroke[i - 1], stroke[i]];
        const t = (target - from[side]) / (to[side] - from[side]);
        if (t >= 0 && t <= 1)
          return { x: from.x + t * (to.x - from.x), y: from.y + t * (to.y - from.y) };
      }
    }
    return [];
  });
}

function markedPoints(line: Line, strokes: Point[][], style: LineStyle, view: Viewport): Point[] {
  if (line.markers === 'ends') return [pointOf(line, line.x.length - 1, view)];
  if (line.markers) return Array.from(line.x, (_, i) => pointOf(line, i, view));
  // A point with a gap on both sides has no line to show it.
  const lonely = line.role === 'guide' ? [] : strokes.filter((each) => each.length === 1).flat();
  return style.markerPhase === null
    ? lonely
    : [...lonely, ...spreadAlong(strokes, style.markerPhase, view)];
}

function drawBand(pen: Pen, { x, band }: Line, colour: string, view: Viewport): void {
  if (!band) return;
  let [upper, lower]: Point[][] = [[], []];
  for (let i = 0; i <= x.length; i++) {
    const at = (y: number) => ({ x: pixelX(view, x[i]), y: pixelY(view, y) });
    if (Number.isFinite(band.low[i] + band.high[i])) {
      upper.push(at(band.high[i]));
      lower.push(at(band.low[i]));
      continue;
    }
    if (upper.length === 1) drawSegment(pen, upper[0], lower[0], { colour, width: 1 });
    if (upper.length > 1) fillPolygon(pen, [...upper, ...lower.reverse()], colour, 0.2);
    [upper, lower] = [[], []];
  }
}

function drawMark(pen: Pen, mark: Mark, view: Viewport, look: Look): void {
  const { area } = view;
  const y = pixelY(view, mark.y);
  if (mark.floor) fillBox(pen, { ...area, top: y }, inks(look.dark).muted, 0.13);
  drawSegment(pen, { x: area.left, y }, { x: area.right, y }, guideStroke(mark, look));
}

export function lineScene(pen: Pen, chart: LineChart, look: Look): Scene {
  const scales = chartScales(chart);
  const styles = lineStyles(chart.lines, look);
  const inView = (mark: Mark) => {
    const place = placeOf(scales.y, mark.y);
    return place >= scales.y.min && (place <= scales.y.max || Boolean(mark.floor));
  };
  const legend = lineLegend(chart, styles, inView, look);
  const frame = layOutFrame(pen, { ...chart, ...scales, axes: chart, legend }, look);
  const { view } = frame;

  const share = POINT_BUDGET[look.medium] / chart.lines.length;
  const budget = Math.max(60, Math.min(share, 4 * look.width));
  const depth = (line: Line) => (line.emphasised ? 2 : line.role === 'crowd' ? 0 : 1);
  const traced = chart.lines
    .map((line, i) => ({ line, style: styles[i], strokes: trace(line.x, line.y, view, budget) }))
    .sort((a, b) => depth(a.line) - depth(b.line));

  const drawPoints = ({ line, style, strokes }: (typeof traced)[number]) => {
    const mark = (point: Point, marker = style.marker) =>
      contains(view.area, point) && drawMarker(pen, point, marker);
    const hollow = { ...style.marker, fill: inks(look.dark).paper };
    if (line.markers === 'ends') mark(pointOf(line, 0, view), hollow);
    for (const point of markedPoints(line, strokes, style, view)) mark(point);
    for (const x of Array.from(line.failures?.x ?? [])) {
      const at = { x: pixelX(view, x), y: view.area.top + 0.55 * look.em };
      drawCross(pen, at, 0.28 * look.em, { colour: style.stroke.colour, width: look.em / 9 });
    }
  };

  return {
    frame,
    axes: 'grid',
    curves: traced
      .filter(({ line }) => line.markers !== 'only')
      .map(({ strokes, style }) => ({ strokes, stroke: style.stroke })),
    drawBelow: () =>
      within(pen, view.area, () => {
        for (const { line, style } of traced) drawBand(pen, line, style.stroke.colour, view);
        for (const mark of chart.marks?.filter(inView) ?? []) drawMark(pen, mark, view, look);
      }),
    drawAbove: () => within(pen, view.area, () => traced.forEach(drawPoints)),
  };
}
