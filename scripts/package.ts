// `npm run dist [-- TARGET…]`: packages the app for this system, into release/.
import { build, Platform } from 'electron-builder';
import { root } from './folders';
import { writeNotices } from './notices';
import { PACKAGE_CONFIG } from './package-config';
import { APP_TARGETS, buildTargets } from './targets';

// A secret that a workflow does not have arrives empty, which electron-builder takes for a path.
for (const [name, value] of Object.entries(process.env)) {
  if (/^(CSC|APPLE)_/.test(name) && !value) delete process.env[name];
}

await buildTargets(APP_TARGETS);
writeNotices();

const asked = process.argv.slice(2);
await build({
  projectDir: root,
  config: PACKAGE_CONFIG,
  publish: 'never',
  ...(asked.length > 0 && { targets: Platform.current().createTarget(asked) }),
});
