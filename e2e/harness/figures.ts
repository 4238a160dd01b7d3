import { expect } from '@playwright/test';
import { writeProject } from '../../node/project-store';
import { countColour, readPng } from '../../testing/png';
import { projectOf } from '../../testing/saved-run';
import { openFile } from './project';
import { runRows } from './runs';

export const pane = (page, name) => page.getByRole('region', { name: `${name} pane` });
export const chartIn = (page, name) => pane(page, name).locator('canvas');

export async function openRuns(app, runs) {
  const path = app.file('runs.aggrelab');
  await writeProject(path, projectOf(runs));
  await openFile(app, path);
  await expect(runRows(app.page)).toHaveCount(runs.length);
}

export async function pixelsOf(canvas) {
  const address = await canvas.evaluate((element) => element.toDataURL());
  return readPng(Buffer.from(address.split(',')[1], 'base64'));
}

/** Waits until a curve of that colour is on the canvas: more of it than a legend's sample has. */
export function expectCurve(canvas, colour) {
  return expect.poll(async () => countColour(await pixelsOf(canvas), colour)).toBeGreaterThan(70);
}
