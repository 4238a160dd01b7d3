import type { Line, Mark } from '../types';
import { inks, resolveColour, type Look } from './look';
import { MARKER_SHAPES, type Marker, type Stroke } from './shapes';

export interface LineStyle {
  stroke: Stroke;
  marker: Marker;
  /** Set where a few markers along the curve tell it from others: where they begin, from 0 to 1. */
  markerPhase: number | null;
}

/** In ems. Plain dashes are missing because they are kept for predictions and limits. */
const DASHES = [[], [0.8, 0.2, 0.14, 0.2], [0.14, 0.18], [0.8, 0.2, 0.14, 0.2, 0.14, 0.2]];
const GUIDE_DASH = [0.42, 0.3];

export function guideStroke({ colour }: Pick<Mark, 'colour'>, look: Look): Stroke {
  return {
    colour: colour ? resolveColour(colour, look) : inks(look.dark).muted,
    width: look.em / 12,
    dash: GUIDE_DASH.map((length) => length * look.em),
  };
}

/** A style for each line. The first 20 series all differ without their colours. */
export function lineStyles(lines: Line[], look: Look): LineStyle[] {
  const { em } = look;
  const series = lines.filter((line) => (line.role ?? 'series') === 'series' && !line.plain);
  const distinct = look.lineStyles && series.length > 1;
  // A screen draws lines of at most one pixel several times faster.
  const thin = Math.min(0.075 * em, look.medium === 'screen' ? 1 : Infinity);
  return lines.map((line) => {
    const rank = distinct ? series.indexOf(line) : -1;
    const colour = resolveColour(line.colour, look);
    const crowd = line.role === 'crowd';
    const hollow = line.markers === 'only' ? null : inks(look.dark).paper;
    const stroke = {
      colour,
      width: line.emphasised ? 0.17 * em : crowd || series.length > 12 ? thin : 0.125 * em,
      dash: rank < 0 ? [] : DASHES[rank % DASHES.length].map((length) => length * em),
    };
    return {
      stroke: line.role === 'guide' ? guideStroke(line, look) : stroke,
      marker: {
        shape: MARKER_SHAPES[Math.max(rank, 0) % MARKER_SHAPES.length],
        radius: em * (crowd ? 0.17 : 0.23),
        fill: rank % 2 === 1 ? hollow : colour,
        edge: { colour, width: em / 14 },
      },
      markerPhase: rank < 0 || line.markers ? null : (rank + 0.5) / series.length,
    };
  });
}
