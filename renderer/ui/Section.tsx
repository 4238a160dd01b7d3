import { ChevronRight } from 'lucide-preact';
import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import './panes.css';

interface SectionProps {
  title: string;
  /** Shown beside the title while it is closed. */
  summary?: ComponentChildren;
  actions?: ComponentChildren;
  defaultOpen?: boolean;
  children: ComponentChildren;
}

/** A titled part of a panel that folds away. */
export function Section(props: SectionProps): JSX.Element {
  const [open, setOpen] = useState(props.defaultOpen ?? true);
  return (
    <div class="section">
      <div class="section-bar">
        <button type="button" aria-expanded={open} onClick={() => setOpen(!open)}>
          <ChevronRight size={12} aria-hidden />
          {props.title}
        </button>
        <span class="muted ellipsis">{!open && props.summary}</span>
        {props.actions}
      </div>
      {open && <div class="section-body stack">{props.children}</div>}
    </div>
  );
}
