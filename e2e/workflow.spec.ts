import { readFileSync } from 'node:fs';
import { PNG } from 'pngjs';
import { openProject } from '../testing/projects';
import { expect, test } from './harness';
import { button, saveAs } from './harness/project';
import { atFullSpeed, enter, field, reading, run, tab } from './harness/runs';

test('from an empty project to a figure of one’s own problem', async ({ app, page }) => {
  await app.command('file.new');
  await expect(page.getByRole('banner')).toContainText('New problem');
  await atFullSpeed(page);

  // All agents are alike, so x = z, and (x − 3)² + 2x² is least at 1.
  await field(page, 'Cost').press('ControlOrMeta+A');
  await page.keyboard.type('(x - 3)^2 + 2 * z^2');
  await expect(page.getByTestId('cost').locator('.katex').first()).toContainText('3');

  // A seventh agent in the middle of the ring, linked to the one above it and the one below.
  const canvas = page.getByRole('application', { name: 'Network canvas' });
  await button(page, 'Add agents').click();
  await canvas.click();
  await expect(field(page, 'Agents')).toHaveValue('7');
  await button(page, 'Select and move').click();
  for (const direction of ['ArrowUp', 'ArrowDown']) {
    await canvas.click();
    await expect(page.getByText('Agent 7', { exact: true }).first()).toBeAttached();
    for (const key of ['l', direction, 'l', 'Escape']) await canvas.press(key);
  }

  await button(page, 'Auto').click();
  await expect(field(page, 'alpha')).not.toHaveValue('');
  const tuned = await run(page);
  await enter(page, 'alpha', 0.01);
  const guessed = await run(page);
  expect(await reading(tuned, 'iterations')).toBeLessThan(await reading(guessed, 'iterations'));
  await tab(page, 'Solution').click();
  await expect(page.getByRole('group', { name: 'Decisions' }).getByRole('cell')).toHaveText(
    Array(7).fill('1'),
  );

  await button(page, 'Compare').click();
  const differing = page.getByRole('rowgroup', { name: 'What differs' }).getByRole('rowheader');
  await expect(differing).toHaveText(['What differs', 'α']);
  await button(page, 'Close').click();

  await expect(page.getByRole('img', { name: /Run 1; Run 2, α = 0\.01/ })).toBeVisible();
  await app.command('export.figure');
  const size = await page.getByText(/[\d,]+ × [\d,]+ pixels/).textContent();
  await app.save(app.file('figure.png'), () => button(page, 'Save PNG').click());
  const { width, height } = PNG.sync.read(readFileSync(app.file('figure.png')));
  expect(size.replaceAll(',', '')).toBe(`${width} × ${height} pixels`);

  await saveAs(app, app.file('own.aggrelab'));
  const { experiment, result } = openProject(app.file('own.aggrelab')).runs[0];
  expect(experiment.network.edges.filter((ends) => ends.includes(6))).toHaveLength(2);
  expect(result.objective).toBeCloseTo(7 * 6, 9);
});
