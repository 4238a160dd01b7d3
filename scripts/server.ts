import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { appFile } from '../node/app-files';

const LOOPBACK = '127.0.0.1';

/** Serves the built window to this machine alone, on `port` if that is free. */
export async function serveApp(folder: string, port = 0): Promise<{ url: string; server: Server }> {
  const server = createServer(async (request, response) => {
    // A web page can point a name of its own at the loopback address.
    const isOurs = /^(127\.0\.0\.1|localhost):\d+$/.test(request.headers.host ?? '');
    const file = isOurs && request.url ? await appFile(folder, request.url) : null;
    if (file) response.writeHead(200, file.headers).end(file.body);
    else response.writeHead(404).end();
  });
  await once(server.listen(port, LOOPBACK), 'listening').catch(() =>
    once(server.listen(0, LOOPBACK), 'listening'),
  );
  return { url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`, server };
}
