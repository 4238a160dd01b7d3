import { expect, test } from './harness';
import { expectAccessible } from './harness/axe';
import { field, reading, runRows, tab } from './harness/runs';

async function choose(page, title, action) {
  await page.getByRole('button', { name: 'Examples' }).click();
  await page.getByRole('article', { name: title }).getByRole('button', { name: action }).click();
}

test("one click makes one of the paper's figures, and one shows the printed algorithm fail", async ({
  page,
}) => {
  await choose(page, 'Fig. 3', 'Run');
  await expect(page.locator('[data-testid=run][data-status=converged]')).toHaveCount(3);
  await expect(runRows(page)).toContainText(['Exponential', 'Random', 'Ring']);

  await choose(page, 'as printed', 'Run');
  await expect(page.getByText('Hid 3 earlier runs')).toBeVisible();
  const printed = runRows(page).nth(3);
  await expect(printed).toHaveAttribute('data-status', /^(?!running|converged)/);
  expect(await reading(printed, 'error')).toBeGreaterThan(0.9);
});

test('an application opens with what to look for, and runs', async ({ page }) => {
  await page.getByRole('button', { name: 'Examples' }).click();
  await expectAccessible(page, 'dialog');
  await page.keyboard.press('Escape');

  await choose(page, 'Economic dispatch', 'Open');
  await expect(field(page, 'Description')).toHaveValue(/the multiplier is the price/);
  await expect(runRows(page)).toHaveCount(0);
  await choose(page, 'Robots', 'Run');
  await expect(runRows(page)).toHaveAttribute('data-status', 'converged');
  await expect(tab(page, 'Decisions')).toHaveAttribute('aria-selected', 'true');
});
