import fc from 'fast-check';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { blankExperiment, newProject } from './blank';
import { addInstance, deleteActiveInstance } from './instances';
import {
  activateInstance,
  amendProject,
  dirty,
  editExperiment,
  editProject,
  endGesture,
  experiment,
  instances,
  markSaved,
  openProject,
  project,
  redo,
  redoLabel,
  runs,
  setPointerDown,
  undo,
  undoLabel,
} from './project';
import { solvable } from './solvable';

const setAlpha = (alpha, coalesce) =>
  editExperiment('Change α', (now) => ({ ...now, solver: { alpha } }), { coalesce });
const alpha = () => experiment.value.solver?.alpha;
const runIds = () => runs.value.map(({ id }) => id);

function addRun(id, bytes = 8) {
  const run = { id, rate: null, result: { x: new Uint8Array(bytes) } };
  amendProject((now) => ({ ...now, runs: [...now.runs, run] }));
}

const deleteRun = (id) =>
  editProject('Delete run', (now) => ({ ...now, runs: now.runs.filter((run) => run.id !== id) }));

function undoAll() {
  while (undoLabel.value) undo();
}

beforeEach(() => openProject(newProject()));
afterEach(() => vi.useRealTimers());

test('undo goes back through every state, and redo forward again', () => {
  const edit = fc.oneof(
    fc.nat().map((value) => () => setAlpha(value)),
    fc.constant(() => addInstance(blankExperiment())),
    fc.constant(deleteActiveInstance),
  );
  const property = fc.property(fc.array(edit, { maxLength: 20 }), (edits) => {
    openProject(newProject());
    const states = [project.value];
    for (const make of edits) {
      make();
      if (project.value !== states.at(-1)) states.push(project.value);
    }
    for (const state of states.toReversed()) {
      expect(project.value).toBe(state);
      undo();
    }
    for (const state of states) {
      expect(project.value).toBe(state);
      redo();
    }
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

test('a drag is one step, and a new gesture, a pause or another control starts the next', () => {
  vi.useFakeTimers();
  setPointerDown(true);
  for (const value of [1, 2, 3]) {
    setAlpha(value, 'alpha');
    vi.advanceTimersByTime(5000);
  }
  setPointerDown(false);
  endGesture();
  [4, 5].forEach((value) => setAlpha(value, 'alpha'));
  vi.advanceTimersByTime(5000);
  setAlpha(6, 'alpha');
  setAlpha(7, 'other');
  setAlpha(8);
  setAlpha(9);
  const seen = [];
  while (undoLabel.value) seen.push((undo(), alpha()));
  expect(seen).toEqual([8, 7, 6, 5, 3, undefined]);
});

test('an edit after an undo drops what could be redone', () => {
  setAlpha(1, 'alpha');
  undo();
  setAlpha(2, 'alpha');
  expect([undoLabel.value, redoLabel.value]).toEqual(['Change α', null]);
});

test('undoing the edit before a run keeps the run', () => {
  setAlpha(1);
  addRun('a');
  undo();
  expect([alpha(), runIds()]).toEqual([undefined, ['a']]);
  addRun('b');
  redo();
  expect([alpha(), runIds()]).toEqual([1, ['a', 'b']]);
});

test('undo shows the problem in which the edit was made', () => {
  const [first] = instances.value;
  addInstance(blankExperiment());
  setAlpha(1);
  activateInstance(first.id);
  undo();
  expect(experiment.value.name).toBe('New problem (2)');
});

test('only the latest deleted runs can be brought back', () => {
  for (let i = 0; i < 40; i++) {
    addRun(i);
    deleteRun(i);
  }
  undoAll();
  expect(runIds()).toEqual([30, 31, 32, 33, 34, 35, 36, 37, 38, 39]);
});

test('a very large deleted run can be brought back until the next deletion', () => {
  addRun('large', 150e6);
  deleteRun('large');
  setAlpha(1);
  undoAll();
  expect(runIds()).toEqual(['large']);
  deleteRun('large');
  addRun('small');
  deleteRun('small');
  undoAll();
  expect(runIds()).toEqual(['small']);
});

test('the work is unsaved exactly while it differs from what was written', () => {
  addInstance(blankExperiment());
  addRun('a');
  const written = project.value;
  setAlpha(1);
  markSaved(written);
  expect(dirty.value).toBe(true);
  undo();
  expect(dirty.value).toBe(false);
  activateInstance(instances.value[0].id);
  amendProject((now) => ({ ...now, runs: now.runs.map((run) => ({ ...run, rate: 0.5 })) }));
  expect(dirty.value).toBe(false);
  addRun('b');
  expect(dirty.value).toBe(true);
});

test('moving a node or renaming does not ask for new results', () => {
  const before = solvable.value;
  editExperiment('Move', (now) => ({
    ...now,
    name: 'B',
    network: { ...now.network, positions: [] },
  }));
  expect(solvable.value).toBe(before);
  editExperiment('Rewire', (now) => ({ ...now, network: { ...now.network, kind: 'star' } }));
  expect(solvable.value.network.kind).toBe('star');
});
