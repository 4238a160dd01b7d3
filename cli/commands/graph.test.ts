import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { builtCli } from '../../testing/cli';

const cli = builtCli(['cli']);
const towns = join(import.meta.dirname, '../../testing/samples/graphs/towns.gml');
const report = async (...args) =>
  JSON.parse((await cli.aggrelab(['graph', ...args, '--json'])).stdout);

test('a graph is described, and its W is written and taken as W again', async () => {
  const lazy = await report(towns, '--weights', 'lazy-metropolis', '--out', 'W.mtx');
  expect(lazy).toMatchObject({ nodes: 5, edges: 6, components: 1, rho: expect.closeTo(7 / 8, 12) });
  expect((await report('W.mtx', '--as-weights')).rho).toBeCloseTo(7 / 8, 12);
  expect((await report('W.mtx')).rho).toBeCloseTo(4 / 5, 12);
});

test('a disconnected graph has no rho and no W, but its largest part has', async () => {
  writeFileSync(join(cli.folder, 'apart.txt'), 'a b\nb c\nd e\n');
  expect(await report('apart.txt')).toMatchObject({ nodes: 5, components: 2, rho: null });
  expect(await report('apart.txt', '--largest-part')).toMatchObject({ nodes: 3, components: 1 });
  const refused = await cli.aggrelab(['graph', 'apart.txt', '--out', 'W.mtx']);
  expect(refused).toMatchObject({
    code: 2,
    stdout: '',
    stderr: expect.stringMatching(/agents d, e/),
  });
});
