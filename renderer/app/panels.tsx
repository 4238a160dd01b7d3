import type { ComponentType } from 'preact';

export interface Panel {
  /** What `showPanel` calls it. */
  id: string;
  label: string;
  /** Mounted while its tab is chosen, in a column that scrolls. */
  View: ComponentType;
}

/** The panes of the window, and the tabs of each. */
export const PANES = {
  /** Top left, narrow and padded. */
  'Set-up': [
    // Problem, Network
  ],
  /** Bottom left, narrow and padded. */
  Method: [
    // Solver
  ],
  /** The middle, tall. */
  Stage: [
    // Topology, Agents, Analysis, Solution, Sweep
  ],
  /** Top right. */
  Convergence: [
    // Error, Residuals, Disagreement
  ],
  /** Below it. */
  Details: [
    // Constraints, Multipliers, Decisions
  ],
  /** Along the bottom. */
  Runs: [
    // History
  ],
} satisfies Record<string, Panel[]>;

/** At the right end of the toolbar. */
export const TOOLBAR_EXTRAS: ComponentType[] = [];
