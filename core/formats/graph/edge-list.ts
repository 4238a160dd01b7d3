import type { Task } from '../../task';
import { looksNumeric, quote, type Row } from '../text';
import { plainId, type Draft } from './draft';
import { findEdgeColumns } from './edge-columns';
import type { Sheet } from './sheet';

export function* readEdgeList(sheet: Sheet, draft: Draft): Task<void> {
  draft.format = 'edge list';
  draft.directed = /^% *asym|\bdirected graph/im.test(sheet.preamble);
  const { source, target, header, after } = findEdgeColumns(sheet, draft);
  // KONECT numbers each side of a bipartite graph from 1.
  const side = /^% *bip\b/m.test(sheet.preamble) ? '′' : '';
  if (side)
    draft.notes.push('The graph is bipartite; the nodes of its second column are marked ′.');

  let first: Row | undefined;
  let widest = 0;
  for (const row of sheet.rows()) {
    const { line, cells } = row;
    if (line <= after) continue;
    draft.at = line;
    if (header && cells[source] === header.cells[source] && cells[target] === header.cells[target])
      continue;
    if (!cells[source] || !cells[target]) {
      draft.fail(`a link needs two nodes, but this line has ${quote(cells.join(' ').trim())}`);
    }
    first ??= row;
    if (row.width !== first.width) checkWidths(first, row, sheet, draft);
    widest = Math.max(widest, cells.length);
    draft.link(plainId(cells[source]), plainId(cells[target]) + side);
    if (draft.links.count % 2 ** 13 === 0) yield;
  }

  if (widest > 2) {
    const columns = [source, target].map((k) => (header ? quote(header.cells[k]) : k + 1));
    draft.notes.push(
      `Links come from columns ${columns.join(' and ')}; weights and other columns are not used.`,
    );
  }
  if (first && !header) noteDoubts(first, draft);
  const announced = /^# Nodes: \d+ Edges: (\d+)|^% (\d+) \d+ \d+\s*$/m.exec(sheet.preamble);
  const promised = Number(announced?.[1] ?? announced?.[2] ?? 0);
  if (promised > draft.links.count) {
    draft.notes.push(
      `The file announces ${promised} links but has ${draft.links.count}; it may have been cut short.`,
    );
  }
}

/** Between spaces, lines of different widths may be names with spaces or an adjacency list. */
function checkWidths(first: Row, row: Row, { delimiter }: Sheet, draft: Draft): void {
  const [shorter, longer] = row.width < first.width ? [row, first] : [first, row];
  const extra = longer.cells.slice(shorter.width);
  if (extra.length === 0 || (extra.length === 1 && looksNumeric(extra[0]))) return;
  if (delimiter !== ' ' && shorter.width > 2) return;
  draft.fail(
    `this line has ${row.width} cells, but line ${first.line} has ${first.width}. ` +
      'Put names with spaces or commas in quotes; give an adjacency list the ending .adjlist',
  );
}

/** A first line that was read as a link, but may be something else. */
function noteDoubts({ line, cells }: Row, draft: Draft): void {
  const { ends, count } = draft.links;
  const [nodes, links] = cells.map(Number);
  if (
    count > 2 &&
    links === count - 1 &&
    nodes <= draft.ids.length &&
    nodes >= draft.ids.length - 2
  ) {
    draft.notes.push(
      `Line ${line} was read as a link. If it counts nodes and links, put # before it.`,
    );
  } else if (
    count > 1 &&
    !looksNumeric(cells[0]) &&
    ends.subarray(2, 2 * count).every((node) => node > 1)
  ) {
    draft.notes.push(
      `Line ${line} was read as a link. If it is a header, name its columns "source" and "target".`,
    );
  }
}

/** Each line is a node and then its neighbours. */
export function* readAdjacencyList(sheet: Sheet, draft: Draft): Task<void> {
  draft.format = 'adjacency list';
  for (const { line, cells } of sheet.rows()) {
    draft.at = line;
    const [node, ...neighbours] = cells.filter(Boolean).map(plainId);
    draft.node(node);
    for (const neighbour of neighbours) draft.link(node, neighbour);
    if (line % 2 ** 10 === 0) yield;
  }
}
