import { signal } from '@preact/signals';
import { FONT_FAMILY } from '../../core/figure/draw/look';
import type { Canvases } from '../../core/figure/export/png';
import './font.css';

/** A canvas does not wait for its font, so nothing is drawn until this is true. */
export const fontReady = signal(false);
const ready = () => (fontReady.value = true);
document.fonts.load(`12px ${FONT_FAMILY}`).then(ready, ready);

export const pageCanvases: Canvases<HTMLCanvasElement> = {
  create(width, height) {
    const canvas = Object.assign(document.createElement('canvas'), { width, height });
    // In memory, a canvas can be larger than the graphics card allows.
    canvas.getContext('2d', { willReadFrequently: true });
    return canvas;
  },
  async encodePng(canvas) {
    const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve, 'image/png'));
    canvas.width = canvas.height = 0;
    if (!blob) throw new Error('There is not enough memory for this image. Lower its size or dpi.');
    return new Uint8Array(await blob.arrayBuffer());
  },
};
