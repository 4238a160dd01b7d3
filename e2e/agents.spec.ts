import { writeFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { expect, test } from './harness';
import { expectAccessible } from './harness/axe';
import { agentGrid, paste } from './harness/editing';

const active = (page) => page.locator('#active-agent-cell');

async function openTable(page) {
  await page.getByRole('tab', { name: 'Agents' }).click();
  await agentGrid(page).focus();
}

async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

test('the table is edited from the keyboard', async ({ page }) => {
  await openTable(page);
  await press(page, 'ArrowDown', 'ArrowRight', 'ArrowRight');
  await expect(page.getByText('Agent 2, a[0]: drawn from uniform(1, 3, size=5)')).toBeVisible();
  const drawn = await active(page).textContent();

  await page.keyboard.type('seven\n');
  await expect(page.getByText('Not applied: "seven" is not a number')).toBeVisible();
  await press(page, 'Escape');
  await page.keyboard.type('7\n');
  await press(page, 'ArrowUp');
  await expect(active(page)).toHaveText('7');
  await expect(active(page)).toHaveClass(/own/);

  await press(page, 'ControlOrMeta+c', 'ArrowDown', 'Shift+ArrowDown', 'Shift+ArrowRight');
  await press(page, 'ControlOrMeta+v');
  await expect(agentGrid(page).getByRole('gridcell', { selected: true })).toHaveText([
    '7',
    '7',
    '7',
    '7',
  ]);
  await press(page, 'ControlOrMeta+z', 'ArrowUp', 'Delete');
  await expect(active(page)).toHaveText(drawn);

  await press(page, 'ArrowUp');
  await page.getByRole('button', { name: 'Remove', exact: true }).click();
  await expect(page.getByText('59 agents', { exact: true }).first()).toBeVisible();
  await expect(active(page)).toHaveText(drawn);
  await press(page, 'Insert');
  await expect(active(page)).toHaveText('60');

  await press(page, 'End', 'ArrowLeft');
  await page.keyboard.type('sumsq(x) +');
  await press(page, 'Tab');
  await expect(agentGrid(page).locator('[aria-invalid]')).toHaveText('sumsq(x) +');
  await expectAccessible(page, '.agent-table');
  await expect(page.getByText('Agent 60, cost: at character 11')).toBeVisible();
  await press(page, 'ControlOrMeta+Home');
  const mistake = page.locator('.problem-panel').getByRole('alert');
  await expect(mistake).toContainText('agent 60, cost, character 11');
  await mistake.getByRole('button', { name: 'Show' }).click();
  await expect(active(page)).toHaveText('sumsq(x) +');
});

test('10,000 pasted rows and a count of a million draw only the rows in view', async ({ page }) => {
  await openTable(page);
  await paste(
    page,
    Array.from({ length: 10_000 }, (_, i) => `bus ${i + 1}\t5\t${i},5\r\n`).join(''),
  );
  await press(page, 'ControlOrMeta+ArrowDown');
  await expect(active(page)).toHaveText('bus 10000');
  await press(page, 'ArrowRight', 'ArrowRight');
  await expect(active(page)).toHaveText('9999.5');
  await press(page, 'ControlOrMeta+z');

  await page.getByRole('textbox', { name: 'Agents', exact: true }).fill('1000000');
  await press(page, 'Enter');
  await expect(page.getByText('It is now random-regular')).toBeVisible();
  await agentGrid(page).focus();
  await press(page, 'Home', 'ControlOrMeta+ArrowDown', 'ArrowUp');
  await expect(active(page)).toHaveText('999999');
  expect(await agentGrid(page).getByRole('row').count()).toBeLessThan(60);
});

test('a table with a header opens a preview, from a paste or a file', async ({ app, page }) => {
  const dialog = page.getByRole('dialog');
  const row = (n) => agentGrid(page).getByRole('row').nth(n).getByRole('gridcell');
  await openTable(page);
  await paste(page, 'ID\tUpper\nnorth\t4\nsouth\t5\neast\t6\n');
  await expect(dialog.getByLabel('What Upper feeds')).toHaveValue('upper');
  await dialog.getByRole('button', { name: 'Import 3 agents' }).click();
  await expect(row(3).first()).toHaveText('east');

  const path = app.file('sites.csv');
  await writeFile(
    path,
    '\ufeffSites\r\nname;first;remark\r\neast;2,5;new\r\nnorth;1,5;\r\nsouth;0,5;\r\n',
  );
  await app.open(path, () => page.getByRole('button', { name: 'Import…' }).first().click());
  await dialog.getByLabel('What name feeds').selectOption('id');
  await dialog.getByLabel('What remark feeds').selectOption('lower');
  await expect(dialog.getByRole('alert')).toContainText(
    'line 3, column "remark": "new" is not a number',
  );
  await expect(dialog.getByRole('button', { name: 'Import 3 agents' })).toBeDisabled();
  await expectAccessible(page, 'dialog');
  await dialog.getByLabel('What remark feeds').selectOption('');
  await dialog.getByLabel('What first feeds').selectOption('params.a');
  await dialog.getByLabel('Entry that first feeds').fill('0');
  await press(page, 'Tab');
  await dialog.getByRole('button', { name: 'Import 3 agents' }).click();
  await expect(row(1).first()).toHaveText('north');
  await expect(row(1).nth(2)).toHaveText('1.5');
  await expect(row(3).nth(2)).toHaveText('2.5');

  await row(1).nth(1).dragTo(row(2).nth(2));
  await expect(agentGrid(page).getByRole('gridcell', { selected: true })).toHaveText([
    '5',
    '1.5',
    '5',
    '0.5',
  ]);

  const workbook = fileURLToPath(new URL('../testing/samples/plants.xlsx', import.meta.url));
  await app.open(workbook, () => app.command('file.importAgents'));
  await dialog.getByRole('button', { name: 'Import 2 agents' }).click();
  await expect(row(1).first()).toHaveText('Zürich');
});
