// `npm run screenshot` takes docs/screenshot.png from the real app.
import type { Page } from '@playwright/test';
import { join } from 'node:path';
import { Probe, withApp } from '../bench/window/probe';
import { root } from './folders';

async function tune(page: Page): Promise<void> {
  const alpha = page.getByRole('textbox', { name: 'alpha' });
  const before = await alpha.inputValue();
  await page.getByRole('button', { name: 'Auto', exact: true }).click();
  while ((await alpha.inputValue()) === before) await page.waitForTimeout(100);
}

async function run(page: Page, name: string): Promise<void> {
  const row = page.getByTestId('run').nth(await page.getByTestId('run').count());
  await page.getByRole('button', { name: 'Run', exact: true }).click();
  await row.and(page.locator('[data-status=converged]')).dblclick();
  await page.getByRole('textbox', { name: 'Name' }).fill(name);
  await page.keyboard.press('Enter');
  await page
    .getByRole('group', { name: 'Selected run' })
    .getByText(/^0\.\d+$/)
    .nth(1)
    .waitFor();
}

async function stage(page: Page): Promise<void> {
  await run(page, "The paper's steps");
  await tune(page);
  await run(page, 'Tuned');

  const communication = page.getByRole('button', { name: 'Communication' });
  await communication.click();
  await page.getByRole('combobox', { name: 'Gossip' }).selectOption('auto');
  await communication.click();
  await tune(page);
  await run(page, 'Tuned, with gossip');

  await page.getByRole('tab', { name: 'Multipliers' }).click();
  await page.getByRole('button', { name: 'x: Iterations' }).first().click();
  await page.getByRole('menuitemcheckbox', { name: 'Rounds' }).click();
  await page.locator('.forecast[aria-busy=false]').waitFor();
  await page.getByRole('heading', { level: 1 }).click();
}

await withApp(async () => {
  const probe = await Probe.launch(['--force-device-scale-factor=1.25']);
  try {
    probe.page.setDefaultTimeout(90_000);
    await probe.resize(1440, 840);
    await probe.page.emulateMedia({ colorScheme: 'light' });
    await stage(probe.page);
    await probe.painted();
    await probe.page.screenshot({ path: join(root, 'docs/screenshot.png') });
  } finally {
    await probe.close();
  }
});
