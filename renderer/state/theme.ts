import { computed, signal } from '@preact/signals';

const query = matchMedia('(prefers-color-scheme: dark)');
const dark = signal(query.matches);
query.addEventListener('change', () => (dark.value = query.matches));

/** For what is drawn on a canvas; style sheets follow the system by themselves. */
export const theme = computed<'light' | 'dark'>(() => (dark.value ? 'dark' : 'light'));
