/**
 * The off-diagonal part of W in compressed rows: agent i hears from
 * `neighbours[offsets[i]]` to `neighbours[offsets[i + 1] - 1]`, ascending, with those `weights`.
 * The diagonal is the rest of each row.
 */
export interface Network {
  size: number;
  offsets: Int32Array;
  neighbours: Int32Array;
  weights: Float64Array;
  symmetric: boolean;
  warnings: string[];
}

/** W on the vectors whose entries add up to 0. All are 0, and `gap` 1, for a single agent. */
export interface Spectrum {
  /** ‖W − 11ᵀ/N‖₂. */
  rho: number;
  /** 1 − rho, computed without cancellation. */
  gap: number;
  /** The largest and smallest eigenvalue there; of the symmetric part if W is not symmetric. */
  second: number;
  smallest: number;
  /** False where the work limit was reached first, so that these are estimates. */
  accurate: boolean;
}
