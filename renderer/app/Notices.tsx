import { X } from 'lucide-preact';
import type { JSX } from 'preact';
import { dismissNotice, notices } from '../state/notices';
import { Button, Callout, IconButton } from '../ui';

export function Notices(): JSX.Element {
  return (
    <aside class="notices" aria-label="Notices" aria-live="polite">
      {notices.value.map(({ id, kind, text, action }) => {
        const act = (): void => {
          dismissNotice(id);
          action?.run();
        };
        const buttons = (
          <>
            {action && <Button onClick={act}>{action.label}</Button>}
            <IconButton icon={X} label="Dismiss" onClick={() => dismissNotice(id)} />
          </>
        );
        return (
          <Callout key={id} kind={kind} action={buttons}>
            {text}
          </Callout>
        );
      })}
    </aside>
  );
}
