import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { countAgents } from '../../core/problem/agent-spec';
import { beginDraft, commitDraft, draft } from './cell-draft';
import { CellInput } from './CellInput';
import { clearSelection, onClipboard } from './clipboard';
import { ACTIVE_CELL, AgentRow, HeaderRow } from './GridRow';
import { appendAgent, removeSelectedAgents } from './row-edits';
import { afterKey, type Selection } from './selection';
import { columns, problem, reveal, select, selection } from './table-state';
import { ROW_HEIGHT, useViewport } from './use-viewport';

const CLIPBOARD_EVENTS = ['copy', 'cut', 'paste'] as const;

/** The cell, row or column under the pointer. */
function pointedAt({ target }: Event): Selection | null {
  const cell = (target as HTMLElement).dataset.cell;
  if (!cell) return null;
  const [rows, across] = cell
    .split(',')
    .map((part) => (part === 'all' ? [0, Infinity] : [+part, +part]));
  return { anchor: { row: rows[0], column: across[0] }, head: { row: rows[1], column: across[1] } };
}

function onKeyDown(event: KeyboardEvent, page: number): void {
  const { key } = event;
  const mod = event.ctrlKey || event.metaKey;
  const moved = afterKey(selection.peek(), event, page);
  if (moved) select(moved, key.length > 1 ? 'head' : null);
  else if (key === 'Delete' || key === 'Backspace') (mod ? removeSelectedAgents : clearSelection)();
  else if (key === 'Insert' && !mod && !event.shiftKey) appendAgent();
  // AltGr, which types [ on many keyboards, arrives as Ctrl with Alt.
  else if ((!mod || event.altKey) && (key.length === 1 || key === 'Enter' || key === 'F2')) {
    select(selection.peek(), 'anchor');
    beginDraft(key.length === 1 && key !== ' ' ? key : undefined);
  } else return;
  event.preventDefault();
}

/** Draws only the cells that are in view. */
export function Grid(): JSX.Element {
  const ref = useRef<HTMLDivElement>(null);
  const isDragging = useRef(false);
  const rows = countAgents(problem.value);
  const view = useViewport(ref, rows);
  const all = columns.value;
  const focus = (): void => ref.current!.focus();

  const wish = reveal.value;
  useLayoutEffect(() => {
    if (view.height === 0) return;
    const { row, column } = wish?.position ?? selection.peek().anchor;
    view.scrollTo(row, all[Math.min(column, all.length - 1)]);
    if (!wish?.takeFocus) return;
    focus();
    reveal.value = null;
  }, [wish, view.height === 0]);

  useLayoutEffect(() => {
    // These go to the element with the text selection, which need not be the one with the focus.
    const listener = (event: ClipboardEvent): void => {
      if (document.activeElement === ref.current) onClipboard(event);
    };
    for (const type of CLIPBOARD_EVENTS) document.addEventListener(type, listener, true);
    return () =>
      CLIPBOARD_EVENTS.forEach((type) => document.removeEventListener(type, listener, true));
  }, []);

  const onMouseDown = (event: MouseEvent): void => {
    const pointed = pointedAt(event);
    isDragging.current = false;
    if (!pointed || event.button !== 0) return;
    event.preventDefault();
    if (!commitDraft()) return;
    isDragging.current = true;
    focus();
    select(event.shiftKey ? { ...pointed, anchor: selection.peek().anchor } : pointed, null);
  };
  const onMouseOver = (event: MouseEvent): void => {
    isDragging.current &&= event.buttons === 1;
    const pointed = isDragging.current && pointedAt(event);
    if (pointed) select({ anchor: selection.peek().anchor, head: pointed.head }, null);
  };

  const shown = [...all.entries()].filter(
    ([, { left, width }]) => left + width > view.left && left < view.left + view.width,
  );
  const agents = Array.from(
    { length: Math.min(view.page + 1, rows - view.top) },
    (_, k) => view.top + k,
  );
  const { anchor } = selection.value;
  const isActiveShown = agents.includes(anchor.row) && shown.some(([k]) => k === anchor.column);
  const width = all.at(-1)!.left + all.at(-1)!.width;
  return (
    <div class="agent-grid-frame" style={{ '--row': `${ROW_HEIGHT}px` }}>
      <div
        ref={ref}
        class="agent-grid"
        role="grid"
        tabIndex={0}
        aria-label="Agents"
        aria-multiselectable
        aria-rowcount={rows + 1}
        aria-colcount={all.length + 1}
        aria-activedescendant={isActiveShown ? ACTIVE_CELL : undefined}
        onScroll={view.onScroll}
        onKeyDown={(event) => onKeyDown(event, view.page)}
        onMouseDown={onMouseDown}
        onMouseOver={onMouseOver}
        onDblClick={(event) => pointedAt(event) && !draft.peek() && beginDraft()}
      >
        <div style={{ width, height: view.travel + view.height }}>
          <div class="agent-rows" role="rowgroup" style={{ height: view.height }}>
            <HeaderRow shown={shown} selection={selection.value} />
            {agents.map((agent) => (
              <AgentRow
                key={agent}
                problem={problem.value}
                agent={agent}
                shown={shown}
                selection={selection.value}
              />
            ))}
          </div>
        </div>
      </div>
      {draft.value && <CellInput view={view} onLeave={focus} />}
    </div>
  );
}
