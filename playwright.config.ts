import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: 'e2e',
  globalSetup: './e2e/harness/build.ts',
  outputDir: process.env.AGGRELAB_DIST ? `${process.env.AGGRELAB_DIST}/results` : 'test-results',
  // One at a time: windows on one display take the focus and the clipboard from each other.
  workers: 1,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  // No test asserts a time; these only end one that hangs.
  timeout: 180_000,
  expect: { timeout: 45_000 },
  projects: [
    { name: 'electron', grepInvert: /@(browser|package)\b/ },
    { name: 'chromium', grepInvert: /@(electron|package)\b/ },
    { name: 'package', grep: /@package\b/ },
  ],
});
