// Results laid out for a person.

const LISTED = 6;
const WIDTH = 100;

/** Rows of cells in aligned columns. Rows that are null are left out. */
export function table(rows: (string[] | null)[]): string {
  const cells = rows.flatMap((row) => (row ? [row.map((cell) => cell.replace(/\s/g, ' '))] : []));
  const widths: number[] = [];
  for (const row of cells) {
    row.forEach((cell, i) => (widths[i] = Math.max(widths[i] ?? 0, cell.length)));
  }
  return cells
    .map((row) =>
      row
        .map((cell, i) => cell.padEnd(widths[i]))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

/** In a form that can be typed back in: `0.09`, `14050`, `2.5e-8`; a dash where there is none. */
export function figure(value: number | null | undefined, digits = 6): string {
  if (value === null || value === undefined || Number.isNaN(value)) return '-';
  if (Number.isSafeInteger(value)) return String(value);
  const rounded = Number(value.toPrecision(digits));
  return Math.abs(rounded) < 1e-3 || Math.abs(rounded) >= 1e12
    ? rounded.toExponential()
    : String(rounded);
}

/** The first few of a list. */
export function figures(values: ArrayLike<number>): string {
  const first = Array.from({ length: Math.min(values.length, LISTED) }, (_, i) =>
    figure(values[i]),
  );
  return first.join(', ') + (values.length > LISTED ? `, … (${values.length} in all)` : '');
}

/** A sentence or two, broken into indented lines. */
export function paragraph(text: string, indent = ''): string {
  const lines =
    text.match(new RegExp(`\\S.{0,${WIDTH - indent.length - 1}}(?=\\s|$)|\\S+`, 'g')) ?? [];
  return lines.map((line) => indent + line).join('\n');
}
