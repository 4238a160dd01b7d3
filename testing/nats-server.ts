import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';

const NAME = process.platform === 'win32' ? 'nats-server.exe' : 'nats-server';

/** Debian puts it in /usr/sbin, which is not on every user's PATH. */
const program = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin']
  .map((folder) => join(folder, NAME))
  .find((path) => existsSync(path));

export const hasNatsServer = program !== undefined;

/** Whether to skip what needs a server. In CI nothing is skipped, so that it fails instead. */
export function skipsNats(what: string): boolean {
  if (hasNatsServer || process.env.CI) return false;
  process.stderr.write(`Skipped ${what}: nats-server is not installed.\n`);
  return true;
}

/** A real server on a free port of the loopback interface. `config` is in its own syntax. */
export async function startNatsServer(config = '') {
  if (!program) throw new Error('nats-server is not installed');
  const folder = mkdtempSync(join(tmpdir(), 'aggrelab-nats-'));
  const file = join(folder, 'server.conf');
  writeFileSync(file, config);
  let child: ChildProcessWithoutNullStreams;
  const server = {
    port: -1,
    url: '',
    /** After `kill`, on the same port. */
    async start() {
      child = spawn(program, ['-c', file, '-a', '127.0.0.1', '-p', String(server.port)]);
      let log = '';
      await new Promise((resolve, reject) => {
        child.stderr.on('data', (text) => /Server is ready/.test((log += text)) && resolve(null));
        child.on('exit', () => reject(new Error(log)));
      });
      server.port = Number(/client connections on [\d.]+:(\d+)/.exec(log)![1]);
      server.url = `nats://127.0.0.1:${server.port}`;
    },
    async kill() {
      if (child.kill('SIGKILL')) await once(child, 'exit');
    },
    async close() {
      await server.kill();
      rmSync(folder, { recursive: true, force: true });
    },
  };
  await server.start();
  return server;
}
