import type { Project } from '../../core/formats/project/types';

/** A project to go back or forward to, and the name of the edit that lies between. */
interface Step {
  label: string;
  project: Project;
}

interface History {
  /** Oldest first. */
  past: readonly Step[];
  present: Project;
  /** Farthest first. */
  future: readonly Step[];
}

const MOST_STEPS = 200;
/** Deleted runs stay in memory while they can be brought back, so these bound them. */
const MOST_DELETED_RUNS = 10;
const MOST_DELETED_BYTES = 100e6;

export const startHistory = (present: Project): History => ({ past: [], present, future: [] });

export function record(history: History, label: string, present: Project): History {
  const past = [...history.past, { label, project: history.present }].slice(-MOST_STEPS);
  return { past: withinBudget(past, present), present, future: [] };
}

export function stepBack({ past, present, future }: History): History {
  const { label, project } = past[past.length - 1];
  return {
    past: past.slice(0, -1),
    present: project,
    future: [...future, { label, project: present }],
  };
}

export function stepForward({ past, present, future }: History): History {
  const mirrored = stepBack({ past: future, present, future: past });
  return { past: mirrored.future, present: mirrored.present, future: mirrored.past };
}

/** Makes a change at every point of the history, so that no undo or redo takes it away. */
export function amend(history: History, change: (project: Project) => Project): History {
  const amended = (step: Step): Step => ({ ...step, project: change(step.project) });
  return {
    past: history.past.map(amended),
    present: change(history.present),
    future: history.future.map(amended),
  };
}

/** Forgets the oldest steps where they hold too many deleted runs. The latest deletion is kept. */
function withinBudget(past: Step[], present: Project): Step[] {
  const seen = new Set(present.runs.map((run) => run.id));
  let [count, bytes] = [0, 0];
  for (let i = past.length - 1; i >= 0; i--) {
    const deleted = past[i].project.runs.filter((run) => !seen.has(run.id));
    const isLatest = count === 0;
    for (const run of deleted) {
      seen.add(run.id);
      count++;
      bytes += bytesIn(run.result);
    }
    const overBudget = count > MOST_DELETED_RUNS || bytes > MOST_DELETED_BYTES;
    if (overBudget && deleted.length > 0 && !isLatest) return past.slice(i + 1);
  }
  return past;
}

const sizes = new WeakMap<object, number>();

function bytesIn(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 8;
  if (ArrayBuffer.isView(value)) return value.byteLength;
  let size = sizes.get(value);
  if (size === undefined) {
    size = Object.values(value).reduce((sum: number, part) => sum + bytesIn(part), 0);
    sizes.set(value, size);
  }
  return size;
}
