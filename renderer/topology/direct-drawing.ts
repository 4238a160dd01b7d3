import type { Core } from 'cytoscape';

type Draw = (context: CanvasRenderingContext2D, elements: unknown) => void;

interface WithRenderer {
  renderer(): { drawElements?: Draw; drawLayeredElements?: Draw };
}

/**
 * Cytoscape keeps a texture of each element, and a run recolours them all in every frame. Refilling
 * the textures costs many times more than drawing. No option turns them off, so this reaches into
 * the renderer, and does nothing if that has changed.
 */
export function drawWithoutTextures(cy: Core): void {
  const renderer = (cy as unknown as WithRenderer).renderer();
  if (renderer.drawElements) renderer.drawLayeredElements = renderer.drawElements;
}
