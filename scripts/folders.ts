import { join, resolve } from 'node:path';

export const root = join(import.meta.dirname, '..');

/** Where the build goes. `AGGRELAB_DIST` lets two builds stand side by side. */
export const dist = resolve(root, process.env.AGGRELAB_DIST || 'dist');
