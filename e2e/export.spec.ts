import { readFileSync } from 'node:fs';
import { PALETTE } from '../core/figure/palette';
import { countColour, readPng } from '../testing/png';
import { openProject } from '../testing/projects';
import { savedRun } from '../testing/saved-run';
import { expect, test } from './harness';
import { expectAccessible } from './harness/axe';
import { chartIn, expectCurve, openRuns } from './harness/figures';
import { button, saveAs } from './harness/project';
import { enter } from './harness/runs';

const NAME = '=1+1 <b>&_50%';
const runs = () => [
  { ...savedRun('paper-exponential'), name: NAME },
  { ...savedRun('paper-exponential', { alpha: 0.02 }), rate: 0.977 },
];

async function saved(app, name, act) {
  await app.save(app.file(name), act);
  await expect(app.page.getByRole('dialog')).toBeHidden();
  return readFileSync(app.file(name));
}

function clipboardImageWidth({ electron, page }) {
  const inPage = async () => {
    const [item] = await navigator.clipboard.read();
    return (await createImageBitmap(await item.getType('image/png'))).width;
  };
  const inMain = async ({ clipboard, nativeImage }) => {
    if (clipboard.readImage) return clipboard.readImage().getSize().width;
    const blob = await (await clipboard.read())[0].getType('image/png');
    return nativeImage.createFromBuffer(Buffer.from(await blob.arrayBuffer())).getSize().width;
  };
  return electron ? electron.evaluate(inMain) : page.evaluate(inPage);
}

test('a figure is exported at its printed size, and the settings are saved', async ({
  app,
  page,
}) => {
  await openRuns(app, runs());
  await expectCurve(chartIn(page, 'Convergence'), PALETTE[1]);
  await app.command('export.figure');
  const dialog = page.getByRole('dialog');
  await expectCurve(dialog.locator('canvas'), PALETTE[0]);
  await expectAccessible(page, 'dialog');
  await page.emulateMedia({ colorScheme: 'dark' });

  await dialog.getByLabel('Preset').selectOption('two-columns');
  await expect(dialog).toContainText('2,138 × 898 pixels');
  await enter(page, 'Width (cm)', 200);
  await expect(dialog).toContainText('The limit is 12,000 pixels a side');
  await expect(button(page, 'Save PNG')).toBeDisabled();
  await dialog.getByRole('radio', { name: 'inches' }).check();
  await enter(page, 'Width (in)', 3.5);
  await enter(page, 'Height (in)', 2.5);
  await enter(page, 'Resolution (dpi)', 400);

  await button(page, 'Copy image').click();
  await expect(dialog).toContainText('Copied');
  expect(await clipboardImageWidth(app)).toBe(1400);
  const png = readPng(await saved(app, 'error.png', () => button(page, 'Save PNG').click()));
  expect([png.width, png.height, png.dpi]).toEqual([1400, 1000, 400]);
  expect(countColour(png, '#ffffff')).toBeGreaterThan(0.8 * 1400 * 1000);
  for (const colour of PALETTE.slice(0, 2)) expect(countColour(png, colour)).toBeGreaterThan(2000);

  await app.command('export.figure');
  await enter(page, 'x axis', 'Step k');
  const svg = await saved(app, 'error.svg', () => button(page, 'Save SVG').click());
  const parsed = await page.evaluate((markup) => {
    const root = new DOMParser().parseFromString(markup, 'image/svg+xml').documentElement;
    const curves = [...root.querySelectorAll('path[stroke-linejoin=round]')];
    return {
      curves: curves.length,
      texts: [...root.querySelectorAll('text')].map((each) => each.textContent),
    };
  }, svg.toString());
  expect(parsed.texts).toEqual(expect.arrayContaining([NAME, 'Predicted slope', 'Step k']));
  expect(parsed.curves).toBe(4);

  await saveAs(app, app.file('kept.aggrelab'));
  expect(openProject(app.file('kept.aggrelab')).figures).toMatchObject({
    width: 3.5,
    unit: 'in',
    dpi: 400,
  });
});

test('series, solution and comparison are exported with names as text', async ({ app, page }) => {
  const [first, second] = runs();
  await openRuns(app, [first, second]);
  const series = await saved(app, 'series.csv', () => app.command('export.series'));
  expect(series.toString().split('\n')[1]).toContain(
    `'${NAME},0,0,0,${first.result.series.relativeError[0]},`,
  );
  const solution = await saved(app, 'solution.csv', () => app.command('export.solution'));
  expect(solution.toString().split('\n')[1]).toBe(`1,${second.result.x.subarray(0, 5).join()}`);

  await button(page, 'Export').click();
  await page.getByRole('menuitem', { name: 'comparison table' }).click();
  await expectAccessible(page, 'dialog');
  const latex = await saved(app, 'table.tex', () => button(page, 'Save LaTeX').click());
  expect(latex.toString()).toContain('=1+1 \\textless{}b\\textgreater{}\\&\\_50\\% & ');
});
