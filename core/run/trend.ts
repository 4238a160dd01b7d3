// Tells, from the samples of a run, whether it is blowing up or getting nowhere. The state is plain
// data, so that it is saved with a run.

export interface Trend {
  /** The iteration and size at which the state last grew tenfold, for the latest few times. */
  marks: [iteration: number, magnitude: number][];
  /** Progress is judged over epochs that double in length. */
  epochEnd: number;
  worst: number;
  worstBefore: number | null;
  /** For each watched quantity: its value when the epoch began, its latest, and the distance covered. */
  paths: [first: number, last: number, length: number][];
}

/** `drifting`: the residual is not falling, but the state is still on its way somewhere. */
export type Course = 'improving' | 'drifting' | 'growing' | 'oscillating' | 'stuck';

const MARKS_KEPT = 9;
const FEWEST_MARKS = 5;
const RUNAWAY_GROWTH = 1e7;
const LEAST_IMPROVEMENT = 0.95;
/** A residual this large is no effect of rounding. */
const ABOVE_ROUNDING = 1e-6;

export function newTrend(patience: number): Trend {
  return { marks: [], epochEnd: patience, worst: 0, worstBefore: null, paths: [] };
}

export function followTrend(
  trend: Trend,
  iteration: number,
  { residual, magnitude, watched }: { residual: number; magnitude: number; watched: number[] },
): Course {
  if (isGrowing(trend, iteration, magnitude)) return 'growing';
  trend.worst = Math.max(trend.worst, residual);
  watched.forEach((value, i) => {
    const path = (trend.paths[i] ??= [value, value, 0]);
    path[2] += Math.abs(value - path[1]);
    path[1] = value;
  });
  if (iteration < trend.epochEnd) return 'improving';

  const { worst, worstBefore, paths } = trend;
  Object.assign(trend, { epochEnd: 2 * iteration, worst: 0, worstBefore: worst, paths: [] });
  if (worstBefore === null || worst < LEAST_IMPROVEMENT * worstBefore) return 'improving';
  const moving = paths.filter(([, last, length]) => length > 1e-9 * Math.abs(last));
  if (moving.some(([first, last, length]) => Math.abs(last - first) > length / 2))
    return 'drifting';
  const swinging = moving.some(([, last, length]) => length > ABOVE_ROUNDING * Math.abs(last));
  return swinging && worst > ABOVE_ROUNDING ? 'oscillating' : 'stuck';
}

/** A sound run grows from its start too, but only as a power of time: its tenfolds slow down. */
function isGrowing(trend: Trend, iteration: number, magnitude: number): boolean {
  if (!(magnitude > 10 * (trend.marks.at(-1)?.[1] ?? 0))) return false;
  trend.marks = [...trend.marks.slice(1 - MARKS_KEPT), [iteration, magnitude]];
  const recent = trend.marks.filter(([when]) => 5 * when >= iteration);
  return recent.length >= FEWEST_MARKS && magnitude > RUNAWAY_GROWTH * recent[0][1];
}
