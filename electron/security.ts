// The page stays where it is, opens nothing, is granted nothing and reaches no network.
import { app, session, type WebPreferences } from 'electron';
import { join } from 'node:path';
import { APP_URL } from './protocol';

export const WEB_PREFERENCES: WebPreferences = {
  preload: join(import.meta.dirname, 'preload.cjs'),
  sandbox: true,
  contextIsolation: true,
  nodeIntegration: false,
  webviewTag: false,
  navigateOnDragDrop: false,
  // The spelling checker would download its dictionaries.
  spellcheck: false,
  devTools: !app.isPackaged,
};

const LOCAL = [APP_URL, 'blob:', 'data:', 'devtools:'];

export function lockDown(): void {
  app.on('web-contents-created', (_event, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.on('will-frame-navigate', (event) => event.preventDefault());
    contents.on('will-attach-webview', (event) => event.preventDefault());
    // WebRTC goes round both the content security policy and the filter below.
    contents.setWebRTCIPHandlingPolicy('disable_non_proxied_udp');
  });

  const { defaultSession } = session;
  defaultSession.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
  defaultSession.setPermissionCheckHandler(() => false);
  defaultSession.setDevicePermissionHandler(() => false);
  defaultSession.setSpellCheckerEnabled(false);
  defaultSession.setSpellCheckerLanguages([]);
  defaultSession.on('will-download', (event) => event.preventDefault());
  defaultSession.webRequest.onBeforeRequest(({ url }, answer) =>
    answer({ cancel: !LOCAL.some((prefix) => url.startsWith(prefix)) }),
  );
}
