import { signal } from '@preact/signals';

/** The latest wish to see a panel; the tabs or section that hold it answer. */
export const wantedPanel = signal<{ id: string } | null>(null);

/** Brings a panel of renderer/app/panels.tsx into view. */
export function showPanel(id: string): void {
  wantedPanel.value = { id };
}
