/** Where an arrow, Home or End key leads among `count` items, or null for any other key. */
export function movedIndex(
  key: string,
  index: number,
  count: number,
  direction: 'row' | 'column',
): number | null {
  const [back, forward] =
    direction === 'row' ? ['ArrowLeft', 'ArrowRight'] : ['ArrowUp', 'ArrowDown'];
  if (key === back) return (Math.max(index, 0) + count - 1) % count;
  if (key === forward) return (index + 1) % count;
  if (key === 'Home') return 0;
  return key === 'End' ? count - 1 : null;
}

export const isMac = /Mac/.test(navigator.platform);

/** A command's shortcut as this platform writes it. */
export function shortcutText(shortcut: string): string {
  if (!isMac) return shortcut.replace('Mod', 'Ctrl');
  const symbols: Record<string, string> = { Mod: '⌘', Shift: '⇧', Alt: '⌥', Enter: '↩' };
  return shortcut
    .split('+')
    .map((key) => symbols[key] ?? key)
    .join('');
}
