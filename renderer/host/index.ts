import type { Bridge } from '../../core/service/bridge';
import type { FileKind, Host } from '../../core/service/host';
import { browserHost } from './browser';
import { electronHost } from './electron';

const { bridge } = window as { bridge?: Bridge };

export const host: Host = bridge ? electronHost(bridge) : browserHost();

/** Asks for a file and reads it. Null on Cancel. */
export async function importFile(
  title: string,
  kinds: FileKind[],
): Promise<{ name: string; bytes: Uint8Array } | null> {
  const file = await host.files.pick(title, kinds);
  return file && { name: file.name, bytes: (await host.files.read(file)).bytes };
}

/** Asks where to write, suggesting `name`, and gives the name that was chosen. Null on Cancel. */
export async function exportFile(
  name: string,
  kinds: FileKind[],
  content: Uint8Array | string,
): Promise<string | null> {
  const file = await host.files.pickTarget('Export', name, kinds);
  if (!file) return null;
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  await host.files.write(file, bytes);
  return file.name;
}
