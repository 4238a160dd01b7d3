import type { Point } from '../layout/viewport';
import { inks, type Look, type Pen } from './look';
import { drawText, fitText, textWidth } from './text';

export interface LegendEntry {
  label: string;
  /** Draws the sample around its centre, at most `SAMPLE_WIDTH` ems wide. */
  sample?: (pen: Pen, centre: Point) => void;
}

export interface Legend {
  height: number;
  draw(corner: Point): void;
}

export const SAMPLE_WIDTH = 2.4;
const ROW_HEIGHT = 1.35;
const GAP = 1.1;

/** The widths of the most columns that fit; entries fill them row by row. */
function columnWidths(widths: number[], room: number): number[] {
  for (let count = Math.min(widths.length, 12); count > 1; count--) {
    const columns = new Array<number>(count).fill(0);
    widths.forEach((width, i) => (columns[i % count] = Math.max(columns[i % count], width)));
    if (columns.reduce((sum, width) => sum + width) <= room) return columns;
  }
  return [room];
}

/** Aligned columns above the plot, where they hide no data. Entries without room are counted. */
export function layOutLegend(pen: Pen, entries: LegendEntry[], width: number, look: Look): Legend {
  const { em } = look;
  const size = 0.92 * em;
  const share = look.medium === 'screen' ? 0.2 : 0.36;
  const mostRows = Math.max(1, Math.floor((look.height * share) / (ROW_HEIGHT * em)));
  const indent = (entry: LegendEntry) => (entry.sample ? (SAMPLE_WIDTH + 0.4) * em : 0);
  const arrange = (shown: LegendEntry[], mostWidth: number) => {
    const fitted = shown.map((entry) => ({
      ...entry,
      label: fitText(pen, entry.label, size, mostWidth - indent(entry)),
    }));
    const widths = fitted.map((each) => indent(each) + textWidth(pen, each.label, size) + GAP * em);
    const columns = columnWidths(widths, width + GAP * em);
    return { fitted, columns, rows: Math.ceil(fitted.length / columns.length) };
  };

  let layout = arrange(entries, width);
  const halfWidth = (width - GAP * em) / 2 - 0.01;
  if (layout.rows > mostRows) layout = arrange(entries, halfWidth);
  for (let count = mostRows * layout.columns.length - 1; layout.rows > mostRows; count--) {
    const rest = { label: `and ${entries.length - count} more` };
    layout = arrange([...entries.slice(0, count), rest], halfWidth);
  }

  const { fitted, columns, rows } = layout;
  return {
    height: rows * ROW_HEIGHT * em,
    draw(corner) {
      fitted.forEach((entry, i) => {
        const x = columns.slice(0, i % columns.length).reduce((sum, each) => sum + each, corner.x);
        const y = corner.y + (Math.floor(i / columns.length) + 0.5) * ROW_HEIGHT * em;
        entry.sample?.(pen, { x: x + (SAMPLE_WIDTH * em) / 2, y });
        const colour = inks(look.dark)[entry.sample ? 'text' : 'muted'];
        drawText(pen, entry.label, { x: x + indent(entry), y }, { size, colour });
      });
    },
  };
}
