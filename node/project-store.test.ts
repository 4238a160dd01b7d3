import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { openProject, rewrittenSample, samplePath } from '../testing/projects';
import { addRunsToProject, readProject, writeProject } from './project-store';

const folder = mkdtempSync(join(tmpdir(), 'aggrelab-'));
afterAll(() => rmSync(folder, { recursive: true }));

const sample = openProject(samplePath);
const runWith = (id) => ({ ...sample.runs[0], id, name: 'Run' });

test('savers that start together make one project, with runs that can be told apart', async () => {
  const path = join(folder, 'new.aggrelab');
  await Promise.all(['a', 'b', 'c'].map((id) => addRunsToProject(path, [runWith(id)])));
  const { runs, instances, activeInstance } = await readProject(path);
  expect(runs.map((run) => run.id).sort()).toEqual(['a', 'b', 'c']);
  expect(runs.map((run) => run.name)).toEqual(['Run', 'Run (2)', 'Run (3)']);
  expect(new Set(runs.map((run) => run.colour)).size).toBe(3);
  expect(instances).toEqual([{ id: activeInstance, experiment: sample.runs[0].experiment }]);
});

test('adding a run keeps all else, also fields that this version does not know', async () => {
  const path = join(folder, 'old.aggrelab');
  await writeProject(path, { ...sample, later: { kept: true } });
  await addRunsToProject(path, [runWith('added')]);
  const project = await readProject(path);
  expect(project.runs.pop().id).toBe('added');
  expect(project).toEqual({ ...sample, later: { kept: true } });
});

test.each([
  ['truncated', readFileSync(samplePath).subarray(0, 5000)],
  ['newer version', rewrittenSample('aggrelab.json', (manifest) => (manifest.version = 7))],
  ['not an Aggrelab project', Buffer.from('{"aggrelab": 1}')],
])('a file that is "%s" is left as it is', async (verdict, bytes) => {
  const path = join(folder, 'bad.aggrelab');
  writeFileSync(path, bytes);
  await expect(addRunsToProject(path, [runWith('a')])).rejects.toThrow(verdict);
  expect(readFileSync(path).equals(bytes)).toBe(true);
});
