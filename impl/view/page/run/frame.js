// The diagram's geometry at one size and zoom.

// Room for the symbols of the first and last events.
const INSET = 8;

export class Frame {
  /**
   * @param {import('./session.js').Session} session
   * @param {{width: number, height: number}} size
   */
  constructor(session, { width, height }) {
    const { across, down, layout } = session;
    this.session = session;
    this.left = 76;
    this.top = 40;
    this.right = Math.max(width - 4, this.left + 3 * INSET);
    this.bottom = Math.max(height - 14, this.top + 1);
    this.scale = (this.right - this.left - 2 * INSET) / across.span;
    this.laneHeight = (this.bottom - this.top) / down.span;
    this.firstLane = Math.floor(down.from);
    this.endLane = Math.min(Math.ceil(down.from + down.span), layout.lanes.length);
    this.firstEvent = layout.eventsUpTo(across.from - INSET / this.scale);
    this.endEvent = layout.eventsUpTo(across.from + across.span + INSET / this.scale);
  }

  /** @param {number} place In the layout. */
  x(place) {
    return this.left + INSET + (place - this.session.across.from) * this.scale;
  }

  /** @param {number} lane Its top edge. */
  y(lane) {
    return this.top + (lane - this.session.down.from) * this.laneHeight;
  }

  /** @param {number | null} time */
  xOfTime(time) {
    return this.x(this.session.layout.startOf(time));
  }

  /** @param {number} event */
  pointOf(event) {
    const { layout, run } = this.session;
    return { x: this.x(layout.x[event]), y: this.y(layout.laneOf(run.node[event]) + 0.5) };
  }

  /**
   * The inverse of `x` and `y`.
   * @param {import('./pen.js').Point} point
   */
  locate({ x, y }) {
    const { across, down } = this.session;
    const place = across.from + (x - this.left - INSET) / this.scale;
    return { place, lane: down.from + (y - this.top) / this.laneHeight };
  }

  /** @param {import('./pen.js').Point} point */
  shows({ x, y }) {
    return x >= this.left && x <= this.right && y >= this.top && y <= this.bottom;
  }
}
