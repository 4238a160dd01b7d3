/** Who hears from whom, in compressed rows. An index past the last agent names a remote one. */
export interface Links {
  offsets: Int32Array;
  neighbours: Int32Array;
  weights: Float64Array;
  /** How many remote agents there are. The host fills in their messages. */
  remote?: number;
}

/** What kernels may assume of the links. */
export interface Pattern {
  /**
   * Every agent has at least this many, which are mixed without a loop. One with fewer neighbours is
   * given links to itself, which pull nothing.
   */
  unrolled: number;
  /** Whether some agent has more. */
  hasMore: boolean;
  /** The weight of every link, where they are all alike and stay so. */
  weight: number | null;
}

/** Each takes a register for its address and one for its weight. */
const MOST_UNROLLED = 5;

export function patternOf({ offsets, weights }: Links, weightsChange: boolean): Pattern {
  const agents = offsets.length - 1;
  let most = 0;
  for (let i = 0; i < agents; i++) most = Math.max(most, offsets[i + 1] - offsets[i]);
  const unrolled = Math.max(1, Math.min(MOST_UNROLLED, Math.round(weights.length / agents)));
  const isUniform = !weightsChange && weights.every((weight) => weight === weights[0]);
  return { unrolled, hasMore: most > unrolled, weight: isUniform ? (weights[0] ?? 0) : null };
}
