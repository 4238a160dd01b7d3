import type { Problem } from '../../problem/types';
import { LocalSets } from './local-sets';
import { CouplingRows } from './rows';

/** The constraints, a diagonal metric on the decisions, and room to work in. */
export class FeasibleSet {
  readonly size: number;
  readonly rows: CouplingRows;
  readonly local: LocalSets;
  /** One over each entry's weight in the metric; 0 for an entry that its bounds fix. */
  readonly inverse: Float64Array;
  /** Which entries the present face leaves free. */
  readonly free: Uint8Array;
  /** Three vectors that any step may overwrite. Sharing them is what bounds the memory. */
  readonly scratch: [Float64Array, Float64Array, Float64Array];

  constructor(readonly problem: Problem) {
    this.size = problem.offsets[problem.agentCount];
    this.rows = new CouplingRows(problem);
    this.local = new LocalSets(problem);
    this.inverse = this.vector();
    this.free = new Uint8Array(this.size);
    this.scratch = [this.vector(), this.vector(), this.vector()];
  }

  vector(): Float64Array {
    return new Float64Array(this.size);
  }

  isFixed(j: number): boolean {
    return this.local.lower(j) === this.local.upper(j);
  }

  useEuclideanMetric(): void {
    for (let j = 0; j < this.size; j++) this.inverse[j] = this.isFixed(j) ? 0 : 1;
  }

  /** Makes the present face the one on which `x` lies. */
  markFree(x: Float64Array): void {
    const { free, local } = this;
    for (let j = 0; j < free.length; j++)
      free[j] = +(x[j] > local.lower(j) && x[j] < local.upper(j));
  }
}
