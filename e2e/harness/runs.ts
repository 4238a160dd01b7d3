import { expect } from '@playwright/test';
import { button } from './project';

export const runRows = (page) => page.getByTestId('run');
export const tab = (page, name) => page.getByRole('tab', { name, exact: true });
export const field = (page, name) => page.getByRole('textbox', { name, exact: true });

export async function enter(page, name, value) {
  await field(page, name).fill(String(value));
  await field(page, name).press('Enter');
}

/** The exact number behind a row's `iterations` or `error`. */
export const reading = async (row, name) =>
  Number((await row.locator(`[data-${name}]`).getAttribute(`data-${name}`)) ?? NaN);

/** Gives the new row of the history, once the run that `act` starts has ended with `status`. */
export async function run(page, status = 'converged', act = () => button(page, 'Run').click()) {
  const row = runRows(page).nth(await runRows(page).count());
  await act();
  await expect(row).toHaveAttribute('data-status', /^(?!running)/);
  await expect(row).toHaveAttribute('data-status', status);
  return row;
}

export const atFullSpeed = (page) => button(page, 'Start runs slowly enough to watch').click();
