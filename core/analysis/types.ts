import type { Steps } from '../run/types';

export interface Rate {
  /** The factor by which the error ends up shrinking in each iteration; above 1 if unstable. */
  rate: number;
  /** False where it is only an estimate; `note` then says why. */
  accurate: boolean;
  note: string | null;
}

export interface Tuning {
  steps: Steps;
  /** Whether a trial run with these steps converged, or was on its way, on the problem itself. */
  confirmed: boolean;
}
