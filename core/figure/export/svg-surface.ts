import type { Pen, Surface } from '../draw/look';
import { escapeXml, svgNumber, svgSpans } from './svg-text';

const ANCHORS: Record<string, string> = { center: 'middle', right: 'end', end: 'end' };
/** From the canvas's baselines down to the alphabetic one, in ems: SVG readers disagree on them. */
const BASELINES: Record<string, number> = { top: 0.81, middle: 0.31, bottom: -0.19 };

class PenState {
  fillStyle = '#000000';
  strokeStyle = '#000000';
  lineWidth = 1;
  lineJoin = 'miter';
  globalAlpha = 1;
  font = '10px sans-serif';
  textAlign = 'left';
  textBaseline = 'alphabetic';
  protected dash: number[] = [];
  protected clipId = '';
  /** Figures move and turn only their text. */
  protected origin = { x: 0, y: 0, angle: 0 };
}

const STATE_KEYS = Object.keys(new PenState()) as (keyof PenState)[];

/** The part of a canvas and its 2D context that Chart.js and `drawPlot` use, writing SVG. */
export class SvgSurface extends PenState implements Surface {
  width = 0;
  height = 0;
  readonly canvas = this;
  private readonly elements: string[] = [];
  private readonly saved: object[] = [];
  private readonly clips = new Map<string, string>();
  private path = '';

  /** `ruler` measures text; `name` keeps the ids of several plots in one file apart. */
  constructor(
    private readonly ruler: Pen,
    private readonly name: string,
  ) {
    super();
  }

  markup(): string {
    const clips = [...this.clips].map(
      ([d, id]) => `<clipPath id="${id}"><path d="${d}"/></clipPath>`,
    );
    return [...clips, ...this.elements].join('\n');
  }

  getContext(): this {
    return this;
  }

  save(): void {
    this.saved.push(Object.fromEntries(STATE_KEYS.map((key) => [key, this[key]])));
  }

  restore(): void {
    Object.assign(this, this.saved.pop());
  }

  // A vector drawing has no pixel ratio to set, and starts empty.
  setTransform(): void {}
  resetTransform(): void {}
  clearRect(): void {}

  translate(x: number, y: number): void {
    this.origin = { ...this.origin, x: this.origin.x + x, y: this.origin.y + y };
  }

  rotate(angle: number): void {
    this.origin = { ...this.origin, angle: this.origin.angle + angle };
  }

  setLineDash(dash: number[]): void {
    this.dash = dash;
  }

  beginPath(): void {
    this.path = '';
  }

  moveTo(x: number, y: number): void {
    this.path += `M${svgNumber(x)} ${svgNumber(y)}`;
  }

  lineTo(x: number, y: number): void {
    this.path += `L${svgNumber(x)} ${svgNumber(y)}`;
  }

  closePath(): void {
    this.path += 'Z';
  }

  rect(x: number, y: number, width: number, height: number): void {
    this.moveTo(x, y);
    this.path += `H${svgNumber(x + width)}V${svgNumber(y + height)}H${svgNumber(x)}Z`;
  }

  /** Figures draw only whole circles. */
  arc(x: number, y: number, radius: number): void {
    const r = Number(svgNumber(radius));
    this.moveTo(x - r, y);
    this.path += `a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
  }

  clip(): void {
    this.clipId = this.clips.get(this.path) ?? `${this.name}-clip${this.clips.size}`;
    this.clips.set(this.path, this.clipId);
  }

  fill(): void {
    this.addPath(`fill="${escapeXml(this.fillStyle)}"`);
  }

  stroke(): void {
    const dashes = this.dash.length
      ? ` stroke-dasharray="${this.dash.map(svgNumber).join(' ')}"`
      : '';
    const join = this.lineJoin === 'miter' ? '' : ` stroke-linejoin="${this.lineJoin}"`;
    const width = `stroke-width="${svgNumber(this.lineWidth)}"`;
    this.addPath(`fill="none" stroke="${escapeXml(this.strokeStyle)}" ${width}${dashes}${join}`);
  }

  measureText(text: string): TextMetrics {
    this.ruler.font = this.font;
    return this.ruler.measureText(text);
  }

  fillText(text: string, x: number, y: number): void {
    const size = Number(/([\d.]+)px/.exec(this.font)?.[1]);
    const { angle, ...at } = this.origin;
    const turn = `rotate(${svgNumber((angle * 180) / Math.PI)} ${svgNumber(at.x)} ${svgNumber(at.y)})`;
    const attributes = [
      `x="${svgNumber(at.x + x)}"`,
      `y="${svgNumber(at.y + y + (BASELINES[this.textBaseline] ?? 0) * size)}"`,
      `font-size="${svgNumber(size)}"`,
      `fill="${escapeXml(this.fillStyle)}"`,
      `text-anchor="${ANCHORS[this.textAlign] ?? 'start'}"`,
      ...(angle ? [`transform="${turn}"`] : []),
    ];
    this.elements.push(`<text ${attributes.join(' ')}>${svgSpans(text, size)}</text>`);
  }

  private addPath(paint: string): void {
    if (!this.path) return;
    const opacity = this.globalAlpha < 1 ? ` opacity="${this.globalAlpha}"` : '';
    const clip = this.clipId ? ` clip-path="url(#${this.clipId})"` : '';
    this.elements.push(`<path d="${this.path}" ${paint}${opacity}${clip}/>`);
  }
}
