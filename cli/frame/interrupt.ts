import { EXIT } from './exit';

/** One Ctrl-C can arrive twice, from the terminal and again from npm. */
const ECHO_MS = 1000;

const controller = new AbortController();

/** Aborted by Ctrl-C, or by a request to terminate. */
export const interrupted: AbortSignal = controller.signal;

/** The first interrupt lets the command wind up and keep its work; a later one ends it at once. */
export function listenForInterrupts(): void {
  let first: number | undefined;
  const onSignal = () => {
    first ??= performance.now();
    if (performance.now() - first > ECHO_MS) process.exit(EXIT.forced);
    controller.abort();
  };
  process.on('SIGINT', onSignal).on('SIGTERM', onSignal);
}
