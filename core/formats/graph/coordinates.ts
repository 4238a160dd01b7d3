import { neighboursOf } from '../../network/graph';
import type { Graph } from '../../network/types';
import type { NodeDetails } from './draft';

/** The nodes' places, where at least half of them have one. The others go near their neighbours. */
export function coordinatesOf(
  nodes: NodeDetails[],
  graph: Graph,
  notes: string[],
): Float64Array | null {
  const plane = nodes.filter(({ x, y }) => x !== undefined && y !== undefined);
  const globe = nodes.filter((node) => node.longitude !== undefined && node.latitude !== undefined);
  const placed = Math.max(plane.length, globe.length);
  if (2 * placed < nodes.length) return null;

  // Away from the equator, a degree of longitude is shorter than one of latitude.
  const latitude = globe.reduce((sum, node) => sum + node.latitude!, 0) / globe.length;
  const squeeze = Math.abs(latitude) < 85 ? Math.cos((latitude * Math.PI) / 180) : 1;
  const points = new Float64Array(2 * nodes.length);
  let extent = 0;
  let origin: number[] | undefined;
  nodes.forEach(({ x = NaN, y = NaN, longitude = NaN, latitude = NaN }, i) => {
    const point = plane.length === placed ? [x, y] : [longitude * squeeze, 0 - latitude];
    const isKnown = Math.abs(point[0]) + Math.abs(point[1]) < 1e100;
    points.set(isKnown ? point : [NaN, NaN], 2 * i);
    if (!isKnown) return;
    origin ??= point;
    extent = Math.max(extent, Math.hypot(point[0] - origin[0], point[1] - origin[1]));
  });
  if (!origin || extent === 0) return null;

  if (placed < nodes.length) {
    notes.push(
      `Nodes without coordinates were put near their neighbours (${nodes.length - placed}).`,
    );
  }
  for (let i = 0; i < nodes.length; i++) {
    if (!Number.isNaN(points[2 * i])) continue;
    const anchors = neighboursOf(graph, i).filter((j) => !Number.isNaN(points[2 * j]));
    for (const axis of [0, 1]) {
      const mean = anchors.reduce((sum, j) => sum + points[2 * j + axis], 0) / anchors.length;
      const aside = (extent / 25) * (axis ? Math.sin : Math.cos)(2.4 * i);
      points[2 * i + axis] = (anchors.length > 0 ? mean : origin[axis]) + aside;
    }
  }
  return points;
}
