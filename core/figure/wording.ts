import type { Figure } from './types';

/** The words of a figure that its author may change. */
export interface Wording {
  title?: string;
  xLabel?: string;
  yLabel?: string;
  note?: string;
}

/** Only those that this figure has. */
export function wordingOf(figure: Figure): Wording {
  const axes = 'x' in figure ? { xLabel: figure.x.label, yLabel: figure.y.label } : {};
  return { title: figure.title, ...axes, note: figure.note };
}

export function reworded(figure: Figure, { title, xLabel, yLabel, note }: Wording): Figure {
  const titled = { ...figure, title: title ?? figure.title, note: note ?? figure.note };
  if (!('x' in titled)) return titled;
  const { x, y } = titled;
  const axes = { x: { ...x, label: xLabel ?? x.label }, y: { ...y, label: yLabel ?? y.label } };
  return Object.assign(titled, axes);
}
