import { protocol } from 'electron';
import { join } from 'node:path';
import { appFile } from '../node/app-files';

const SCHEME = 'aggrelab';
export const APP_URL = `${SCHEME}://app/`;

/** Must come before the app is ready. */
export function declareProtocol(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
}

export function serveProtocol(): void {
  const folder = join(import.meta.dirname, '../renderer');
  protocol.handle(SCHEME, async ({ url }) => {
    const file = url.startsWith(APP_URL) && (await appFile(folder, new URL(url).pathname));
    return file
      ? new Response(file.body, { headers: file.headers })
      : new Response(null, { status: 404 });
  });
}
