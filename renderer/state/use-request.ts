import { useEffect, useRef, useState } from 'preact/hooks';
import { Cancelled } from '../../core/errors';
import type { InputOf, OutputOf, RequestName } from '../../core/service/handlers';
import type { Progress } from '../../core/task';
import { request } from './solver';

interface Answer<Output> {
  /** While `busy`, the answer to the request before, so that a panel does not flicker. */
  value: Output | null;
  error: Error | null;
  busy: boolean;
  progress: Progress | null;
}

export interface RequestState<Output> extends Answer<Output> {
  /** Leaves neither a value nor an error. */
  cancel(): void;
  retry(): void;
}

const NO_ANSWER = { value: null, error: null, busy: false, progress: null };

/** Asks again, `delay` ms after `dependencies` last changed. A null input asks nothing. */
export function useRequest<Name extends RequestName>(
  name: Name,
  input: InputOf<Name> | null,
  dependencies: unknown[],
  { delay = 0 }: { delay?: number } = {},
): RequestState<OutputOf<Name>> {
  const [answer, setAnswer] = useState<Answer<OutputOf<Name>>>({ ...NO_ANSWER, busy: !!input });
  const [attempt, setAttempt] = useState(0);
  const current = useRef<AbortController | null>(null);

  useEffect(() => {
    if (input === null) return setAnswer(NO_ANSWER);
    const controller = (current.current = new AbortController());
    const { signal } = controller;
    setAnswer((before) => ({ ...before, busy: true, progress: null }));
    const onProgress = (progress: Progress): void => setAnswer((now) => ({ ...now, progress }));
    const timer = setTimeout(async () => {
      try {
        setAnswer({ ...NO_ANSWER, value: await request(name, input, { signal, onProgress }) });
      } catch (error) {
        if (!(error instanceof Cancelled)) setAnswer({ ...NO_ANSWER, error: error as Error });
      }
    }, delay);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [name, input === null, attempt, ...dependencies]);

  return {
    ...answer,
    cancel() {
      current.current?.abort();
      setAnswer(NO_ANSWER);
    },
    retry: () => setAttempt((count) => count + 1),
  };
}
