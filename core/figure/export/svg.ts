import { FONT_STACK, type Pen } from '../draw/look';
import { drawPlot } from '../draw/plot';
import type { FigureSettings } from '../settings';
import type { Figure } from '../types';
import { layOutPage } from './page';
import type { Canvases } from './png';
import { SvgSurface } from './svg-surface';
import { escapeXml, svgNumber } from './svg-text';

/** Chart.js rounds grid lines to device pixels; this makes the rounding too small to see. */
const PIXEL_RATIO = 20;

/** The figure at its printed size, with text that stays text. */
export function exportSvg(
  figure: Figure,
  settings: FigureSettings,
  canvases: Pick<Canvases, 'create'>,
): string {
  const page = layOutPage(figure, settings);
  const ruler = canvases.create(1, 1).getContext('2d') as Pen;
  const groups = page.plots.map(({ plot, left, top, look }, i) => {
    const surface = new SvgSurface(ruler, `plot${i}`);
    drawPlot(surface, plot, { ...look, pixelRatio: PIXEL_RATIO, medium: 'vector' }).destroy();
    return `<g transform="translate(${svgNumber(left)} ${svgNumber(top)})">\n${surface.markup()}\n</g>`;
  });
  const { unit } = settings;
  const [width, height] = [page.width, page.height].map(svgNumber);
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<svg xmlns="http://www.w3.org/2000/svg" width="${settings.width}${unit}" ` +
      `height="${settings.height}${unit}" viewBox="0 0 ${width} ${height}" font-family="${FONT_STACK}">`,
    `<title>${escapeXml(figure.title)}</title>`,
    ...(page.background
      ? [`<rect width="${width}" height="${height}" fill="${page.background}"/>`]
      : []),
    ...groups,
    '</svg>\n',
  ].join('\n');
}
