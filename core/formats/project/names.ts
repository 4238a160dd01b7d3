/** `name`, or `name (2)` and so on where that is taken. */
export function unusedName(name: string, taken: string[]): string {
  const stem = name.replace(/ \(\d+\)$/, '');
  let candidate = name;
  for (let count = 2; taken.includes(candidate); count++) candidate = `${stem} (${count})`;
  return candidate;
}
