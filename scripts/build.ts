// `npm run build [-- TARGET…]`. Silent on success, so that `npm pack` prints only its file's name.
import { writeNotices } from './notices';
import { ALL_TARGETS, buildTargets, type Target } from './targets';

const asked = process.argv.slice(2) as Target[];
const unknown = asked.find((target) => !ALL_TARGETS.includes(target));
if (unknown) {
  console.error(`There is no target "${unknown}". The targets are ${ALL_TARGETS.join(', ')}.`);
  process.exit(2);
}
await buildTargets(asked.length > 0 ? asked : ALL_TARGETS);
if (asked.length === 0) writeNotices();
