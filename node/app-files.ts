// The window's own files, as both Electron's protocol and the browser fallback serve them.
import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  // KaTeX, CodeMirror and Cytoscape write styles into the page. A style cannot fetch anything here.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' blob: data:",
  "font-src 'self' data:",
  "connect-src 'self'",
  "worker-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

/** In a browser the solver is a worker, and it alone may compile WebAssembly. */
const SOLVER_POLICY = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'";

const TYPES = new Map([
  ['.html', 'text/html; charset=utf-8'],
  ['.js', 'text/javascript; charset=utf-8'],
  ['.css', 'text/css; charset=utf-8'],
  ['.svg', 'image/svg+xml'],
  ['.png', 'image/png'],
  ['.ttf', 'font/ttf'],
  ['.woff', 'font/woff'],
  ['.woff2', 'font/woff2'],
]);

/** No part starts with a dot, and nothing is escaped, so no path can lead out of the folder. */
const PLAIN_PATH = /^(\/[\w-][\w.-]*)+$/;

interface AppFile {
  body: Uint8Array<ArrayBuffer>;
  headers: Record<string, string>;
}

/** The file of `folder` at the path of a URL, or null. */
export async function appFile(folder: string, urlPath: string): Promise<AppFile | null> {
  const path = urlPath.split('?')[0].replace(/^\/$/, '/index.html');
  const type = TYPES.get(extname(path));
  if (!type || !PLAIN_PATH.test(path)) return null;
  const body = await readFile(join(folder, path)).catch(() => null);
  const headers = {
    'Content-Type': type,
    'Content-Security-Policy': path === '/solver.js' ? SOLVER_POLICY : CONTENT_SECURITY_POLICY,
    'X-Content-Type-Options': 'nosniff',
    'Cache-Control': 'no-cache',
  };
  return body && { body, headers };
}
