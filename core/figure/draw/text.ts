import type { Point } from '../layout/viewport';
import { FONT_STACK, type Pen } from './look';

interface Type {
  size: number;
  colour: string;
  align?: CanvasTextAlign;
  /** Reads from the bottom up. */
  upright?: boolean;
}

/** Measuring is slow, and every redraw asks for the same labels several times. */
const widths = new Map<string, number>();
const MOST_REMEMBERED = 2000;

export function textWidth(pen: Pen, text: string, size: number): number {
  if (widths.size > MOST_REMEMBERED) widths.clear();
  const key = `${size} ${text}`;
  let width = widths.get(key);
  if (width === undefined) {
    pen.font = `${size}px ${FONT_STACK}`;
    widths.set(key, (width = pen.measureText(text).width));
  }
  return width;
}

/** One line of at most that width, ending in an ellipsis if it was cut. */
export function fitText(pen: Pen, text: string, size: number, width: number): string {
  const line = text.slice(0, 400).replace(/[\s\p{Cc}]+/gu, ' ');
  if (textWidth(pen, line, size) <= width) return line;
  const letters = Array.from(line);
  const cut = (count: number) => `${letters.slice(0, count).join('').trimEnd()}…`;
  let [fitting, tooLong] = [0, letters.length];
  while (tooLong - fitting > 1) {
    const middle = (fitting + tooLong) >> 1;
    if (textWidth(pen, cut(middle), size) <= width) fitting = middle;
    else tooLong = middle;
  }
  return cut(fitting);
}

/** Draws a line of text whose capitals are centred on the point's height. */
export function drawText(pen: Pen, text: string, at: Point, type: Type): void {
  pen.save();
  pen.font = `${type.size}px ${FONT_STACK}`;
  pen.fillStyle = type.colour;
  pen.textAlign = type.align ?? 'left';
  pen.textBaseline = 'alphabetic';
  pen.translate(at.x, at.y);
  if (type.upright) pen.rotate(-Math.PI / 2);
  pen.fillText(text, 0, 0.35 * type.size);
  pen.restore();
}
