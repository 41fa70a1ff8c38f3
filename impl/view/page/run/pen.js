// Drawing on a canvas, in CSS pixels.
import { readPalette } from './palette.js';

/** @typedef {{x: number, y: number}} Point */
/** @typedef {'dot' | 'ring' | 'diamond' | 'square' | 'triangle' | 'cross'} Symbol */

export class Pen {
  /**
   * Clears the canvas, and fits it to its box.
   * @param {HTMLCanvasElement} canvas
   */
  constructor(canvas) {
    this.width = canvas.clientWidth;
    this.height = canvas.clientHeight;
    this.palette = readPalette();
    canvas.width = Math.round(this.width * devicePixelRatio);
    canvas.height = Math.round(this.height * devicePixelRatio);
    this.context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d'));
    this.context.scale(devicePixelRatio, devicePixelRatio);
    this.context.font = this.palette.font;
    this.context.textBaseline = 'middle';
  }

  /** @type {(colour: string, alpha?: number, width?: number) => Pen} */
  use(colour, alpha = 1, width = 1) {
    const { context } = this;
    context.fillStyle = context.strokeStyle = colour;
    context.globalAlpha = alpha;
    context.lineWidth = width;
    return this;
  }

  /** @type {(left: number, top: number, right: number, bottom: number) => void} */
  box(left, top, right, bottom) {
    const from = Math.max(left, -1);
    const to = Math.min(right, this.width + 1);
    if (to > from) this.context.fillRect(from, top, to - from, bottom - top);
  }

  /** @type {(from: Point, to: Point, dashes?: number[]) => void} */
  line(from, to, dashes = []) {
    const { context } = this;
    context.setLineDash(dashes);
    context.beginPath();
    context.moveTo(from.x, from.y);
    context.lineTo(to.x, to.y);
    context.stroke();
    context.setLineDash([]);
  }

  /** @type {(from: Point, to: Point, size: number) => void} */
  arrow(from, to, size) {
    this.line(from, to);
    const angle = Math.atan2(to.y - from.y, to.x - from.x);
    /** @param {number} turn */
    const barb = (turn) => ({ x: to.x - size * Math.cos(angle + turn), y: to.y - size * Math.sin(angle + turn) });
    this.polygon([to, barb(0.4), barb(-0.4)]);
  }

  /** @param {Point[]} corners */
  polygon(corners) {
    this.context.beginPath();
    for (const { x, y } of corners) this.context.lineTo(x, y);
    this.context.fill();
  }

  /** @type {(symbol: Symbol, at: Point, radius: number) => void} */
  symbol(symbol, { x, y }, r) {
    const { context } = this;
    if (symbol === 'square') {
      context.fillRect(x - r, y - r, 2 * r, 2 * r);
    } else if (symbol === 'diamond') {
      this.polygon([{ x, y: y - r }, { x: x + r, y }, { x, y: y + r }, { x: x - r, y }]);
    } else if (symbol === 'triangle') {
      this.polygon([{ x: x - r, y: y - r }, { x: x + r, y }, { x: x - r, y: y + r }]);
    } else if (symbol === 'cross') {
      this.line({ x: x - r, y: y - r }, { x: x + r, y: y + r });
      this.line({ x: x - r, y: y + r }, { x: x + r, y: y - r });
    } else {
      context.beginPath();
      context.arc(x, y, r, 0, 2 * Math.PI);
      if (symbol === 'dot') context.fill();
      else context.stroke();
    }
  }

  /** @param {string} words */
  widthOf(words) {
    return this.context.measureText(words).width;
  }

  /** @type {(words: string, at: Point, align?: CanvasTextAlign) => void} */
  write(words, { x, y }, align = 'left') {
    this.context.textAlign = align;
    this.context.fillText(words, x, y);
  }

  /**
   * Text on a patch, starting at `at`.
   * @type {(words: string, at: Point, ink: string, patch: string) => void}
   */
  tag(words, at, ink, patch) {
    this.use(patch, 0.92).box(at.x, at.y - 8, at.x + this.widthOf(words) + 8, at.y + 8);
    this.use(ink).write(words, { x: at.x + 4, y: at.y + 0.5 });
  }
}
