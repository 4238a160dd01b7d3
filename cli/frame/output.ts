import type { OutputFlags } from './command';
import { clearProgress } from './progress';

const CHUNK = 1 << 16;

/** Text from a user's file must not be able to steer the terminal, as an escape sequence would. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]|[\u202a-\u202e\u2066-\u2069]/gu, (control) =>
    control === '\t' ? ' ' : '\uFFFD',
  );
}

/** A line on standard error, which is where everything but the result goes. */
export function tell(text: string): void {
  clearProgress();
  process.stderr.write(`${printable(text)}\n`);
}

export function note(text: string): void {
  tell(`note: ${text}`);
}

export function warn(text: string): void {
  tell(`warning: ${text}`);
}

/**
 * Prints a command's result: `report` with `--json`, else `forPeople`. A field of the report may be
 * a generator or a typed array, and is then written as a list, piece by piece.
 */
export async function print(
  flags: OutputFlags,
  report: object,
  forPeople: () => string,
): Promise<void> {
  clearProgress();
  let pending = '';
  for (const piece of flags.json ? jsonPieces(report) : [printable(forPeople())]) {
    pending += piece;
    if (pending.length < CHUNK) continue;
    if (!(await write(pending))) return;
    pending = '';
  }
  await write(`${pending}\n`);
}

/** Waits for a slow reader, so that a long result never piles up in memory. */
function write(text: string): Promise<boolean> {
  return new Promise((resolve) => process.stdout.write(text, (error) => resolve(!error)));
}

function* jsonPieces(report: object): Generator<string> {
  yield '{';
  const fields = Object.entries(report).filter(([, value]) => value !== undefined);
  for (const [index, [name, value]] of fields.entries()) {
    yield `${index > 0 ? ',' : ''}${JSON.stringify(name)}:`;
    if (value instanceof Object && Symbol.iterator in value) yield* listPieces(value);
    else yield JSON.stringify(value);
  }
  yield '}';
}

function* listPieces(items: Iterable<unknown>): Generator<string> {
  yield '[';
  let comma = '';
  for (const item of items) {
    yield comma + JSON.stringify(item ?? null);
    comma = ',';
  }
  yield ']';
}
