import { CircleCheck, CircleHelp, TriangleAlert } from 'lucide-preact';
import type { ComponentChildren, JSX } from 'preact';
import type { Verdict } from '../../core/analysis/report';

const ICONS = { holds: CircleCheck, fails: TriangleAlert, unknown: CircleHelp };

export function VerdictIcon({ verdict }: { verdict: Verdict }): JSX.Element {
  const Icon = ICONS[verdict];
  return <Icon size={14} class={`verdict-${verdict}`} aria-hidden />;
}

interface CheckProps {
  verdict: Verdict;
  title: string;
  /** After the title. */
  aside?: string;
  children: ComponentChildren;
}

/** One line of a checklist. The verdict is in words too, so that it never rests on colour. */
export function Check({ verdict, title, aside, children }: CheckProps): JSX.Element {
  return (
    <li class="check" data-verdict={verdict}>
      <VerdictIcon verdict={verdict} />
      <span>
        <strong>{title}</strong> <span class="muted">{aside}</span>
      </span>
      <span class={`verdict-${verdict}`}>{verdict}</span>
      <p class="muted">{children}</p>
    </li>
  );
}
