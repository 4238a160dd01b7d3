import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { errorText } from '../state/notices';
import { Callout } from '../ui';

interface Actions {
  busy: boolean;
  /** How the last action ended. Notices would be hidden behind the dialog. */
  outcome: JSX.Element | null;
  /** A click handler. `action` may give a sentence to show when it has succeeded. */
  act(action: () => Promise<string | void>): () => Promise<void>;
}

export function useActions(): Actions {
  const [busy, setBusy] = useState(false);
  const [outcome, setOutcome] = useState<JSX.Element | null>(null);
  const act: Actions['act'] = (action) => async () => {
    if (busy) return;
    setBusy(true);
    setOutcome(null);
    try {
      // Lets the busy state be painted before a large figure is drawn.
      await new Promise((resolve) => setTimeout(resolve, 20));
      const done = await action();
      if (done) setOutcome(<Callout kind="success">{done}</Callout>);
    } catch (error) {
      setOutcome(<Callout kind="error">{errorText(error)}</Callout>);
    } finally {
      setBusy(false);
    }
  };
  return { busy, outcome, act };
}
