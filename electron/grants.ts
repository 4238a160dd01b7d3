// The files that the user has picked. The page knows them only by ids, which it cannot guess.
import { randomUUID } from 'node:crypto';
import { basename, dirname } from 'node:path';
import type { FileRef } from '../core/service/host';

const paths = new Map<string, string>();

export function grant(path: string): FileRef {
  const id = randomUUID();
  paths.set(id, path);
  return { id, name: basename(path), folder: dirname(path) };
}

export function grantedPath(id: string): string {
  const path = paths.get(id);
  if (path === undefined) throw new Error('That file was not picked by the user.');
  return path;
}
