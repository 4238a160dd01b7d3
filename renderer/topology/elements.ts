import type { Core, ElementDefinition } from 'cytoscape';
import { neighboursOf } from '../../core/network/graph';
import type { Scene } from '../../core/network/layout/scene';
import { pointOf } from './geometry';
import { inkOn } from './look';

/** Cytoscape restyles and redraws this many nodes and links well within a tenth of a second. */
const MOST_ELEMENTS = 300;
const MOST_NEIGHBOURS = 60;

export const needsBackdrop = ({ graph, links }: Scene): boolean =>
  graph.size + links.length / 2 > MOST_ELEMENTS;

/** The nodes that the user has chosen and is pointing at. */
export interface Focus {
  chosen: number | null;
  hovered: number | null;
}

/** The whole scene; or, over a backdrop, only the nodes in focus with their links. */
function partOf(scene: Scene, { chosen, hovered }: Focus): { nodes: number[]; ends: number[] } {
  if (!needsBackdrop(scene)) return { nodes: [...scene.agents.keys()], ends: [...scene.links] };
  const centres = [chosen, hovered].filter((node) => node !== null);
  const ends = centres.flatMap((node) =>
    [...neighboursOf(scene.graph, node).subarray(0, MOST_NEIGHBOURS)].flatMap((other) => [
      Math.min(node, other),
      Math.max(node, other),
    ]),
  );
  return { nodes: [...centres, ...ends], ends };
}

export function syncElements(cy: Core, scene: Scene, labels: string[], focus: Focus): void {
  const { nodes, ends } = partOf(scene, focus);
  const { chosen } = focus;
  const wanted = new Map<string, ElementDefinition>();
  for (const node of nodes) {
    const data = { id: `${node}`, label: labels[node], fill: '#000000', ink: '#000000' };
    wanted.set(data.id, { data, position: pointOf(scene.positions, node) });
  }
  for (let k = 0; k < ends.length; k += 2) {
    const id = `${ends[k]}-${ends[k + 1]}`;
    wanted.set(id, { data: { id, source: `${ends[k]}`, target: `${ends[k + 1]}` } });
  }

  cy.elements()
    .filter((element) => !wanted.has(element.id()))
    .remove();
  cy.elements().forEach((element) => {
    const { data, position } = wanted.get(element.id())!;
    wanted.delete(element.id());
    if (!element.isNode()) return;
    if (element.data('label') !== data.label) element.data('label', data.label);
    if (!element.grabbed()) element.position(position!);
  });
  cy.add([...wanted.values()]);
  cy.elements('.chosen').removeClass('chosen');
  if (chosen !== null) cy.$id(`${chosen}`).addClass('chosen').connectedEdges().addClass('chosen');
}

export function syncFills(cy: Core, fills: string[]): void {
  cy.nodes().forEach((node) => {
    const fill = fills[Number(node.id())];
    if (node.data('fill') !== fill) node.data({ fill, ink: inkOn(fill) });
  });
}
