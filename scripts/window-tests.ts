import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { root } from './folders';
import { hasDisplay, onPath } from './runtimes';

export const canShowWindows = hasDisplay || onPath('xvfb-run') !== undefined;

/** A command line that has a display, a virtual one if need be. */
export function withDisplay(command: string, args: string[]): [string, string[]] {
  if (hasDisplay) return [command, args];
  return ['xvfb-run', ['-a', '-s', '-screen 0 1920x1200x24', command, ...args]];
}

/** Runs those of the projects in playwright.config.ts, and says whether they passed. */
export function runWindowTests(projects: string[], extra: string[]): boolean {
  const playwright = createRequire(import.meta.url).resolve('@playwright/test/cli');
  const args = [playwright, 'test', ...projects.map((name) => `--project=${name}`), ...extra];
  const isHeadless = projects.every((name) => name === 'chromium');
  const [command, line] = isHeadless
    ? [process.execPath, args]
    : withDisplay(process.execPath, args);
  return spawnSync(command, line, { cwd: root, stdio: 'inherit' }).status === 0;
}
