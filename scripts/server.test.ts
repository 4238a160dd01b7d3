import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { serveApp } from './server';

const folder = mkdtempSync(join(tmpdir(), 'aggrelab-'));
mkdirSync(join(folder, 'app'));
writeFileSync(join(folder, 'app/index.html'), 'the app');
writeFileSync(join(folder, 'outside.js'), 'private');
const { url, server } = await serveApp(join(folder, 'app'));
const { address, port } = server.address();

afterAll(() => {
  server.close();
  rmSync(folder, { recursive: true });
});

async function status(path, headers = {}) {
  const [response] = await once(get({ host: address, port, path, headers }), 'response');
  return response.resume().statusCode;
}

test('the app is served on the loopback address, under its policy', async () => {
  expect(address).toBe('127.0.0.1');
  const response = await fetch(url);
  expect(await response.text()).toBe('the app');
  expect(response.headers.get('content-security-policy')).toContain("script-src 'self';");
});

test.each(['/../outside.js', '/%2e%2e/outside.js', '/..%2foutside.js', '/..\\outside.js', '/%'])(
  'nothing is served for %s',
  async (path) => expect(await status(path)).toBe(404),
);

test('nothing is served under a foreign name', async () => {
  expect(await status('/', { host: `example.test:${port}` })).toBe(404);
});

test('another port is taken if the usual one is busy', async () => {
  const second = await serveApp(join(folder, 'app'), port);
  expect(second.url).not.toBe(url);
  expect((await fetch(second.url)).ok).toBe(true);
  second.server.close();
});
