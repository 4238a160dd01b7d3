import type { FigureSettings } from '../../figure/settings';
import type { RunResult } from '../../run/types';
import type { SavedSweep } from '../../sweep/types';
import type { Experiment } from '../experiment/types';

/** A problem with its network, layout and solver settings, as it is being edited. */
export interface Instance {
  id: string;
  experiment: Experiment;
}

export interface SavedRun {
  id: string;
  name: string;
  /** `#rrggbb`. */
  colour: string;
  hidden: boolean;
  note: string;
  /** ISO 8601. */
  created: string;
  /** As it was when the run began. With `result.steps` in its `solver`, it repeats the run. */
  experiment: Experiment;
  result: RunResult;
  /** The predicted rate, where it was computed. */
  rate: number | null;
}

/** Treated as immutable: an edit makes a new project that shares what did not change. */
export interface Project {
  notes: string;
  instances: Instance[];
  activeInstance: string;
  runs: SavedRun[];
  /** Read it through `readFigureSettings`, which fills in what is absent. */
  figures?: Partial<FigureSettings>;
  sweeps?: SavedSweep[];
}
