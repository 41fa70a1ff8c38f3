// The visible part of one axis.

export class Zoom {
  /**
   * @param {number} whole The axis runs from 0 to this.
   * @param {number} least The narrowest view.
   */
  constructor(whole, least) {
    this.whole = whole;
    this.least = Math.min(least, whole);
    this.from = 0;
    this.span = whole;
  }

  /** @type {(from: number, span?: number) => void} */
  show(from, span = this.span) {
    this.span = Math.min(this.whole, Math.max(this.least, span));
    this.from = Math.max(0, Math.min(from, this.whole - this.span));
  }

  /**
   * Keeps `fixed` where it is on the screen.
   * @type {(factor: number, fixed: number) => void}
   */
  magnify(factor, fixed) {
    const share = (fixed - this.from) / this.span;
    this.show(this.from, this.span / factor);
    this.show(fixed - share * this.span);
  }

  /** @param {number} place */
  reveal(place) {
    const margin = this.span / 20;
    if (place < this.from + margin || place > this.from + this.span - margin) this.show(place - this.span / 2);
  }
}
