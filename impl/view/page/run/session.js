// What the reader has chosen: the current event, the node, the zoom. Panels draw it, at most once a frame.
import { causalPast } from './causality.js';
import { NONE } from './data.js';
import { Layout } from './layout.js';
import { Zoom } from './zoom.js';

/** @typedef {'finding' | 'event' | 'nothing'} Shading Whose causal past stands out. */

export class Session {
  /** @param {import('./run.js').Run} run */
  constructor(run) {
    const { finding } = run.data;
    this.run = run;
    this.layout = new Layout(run);
    this.across = new Zoom(this.layout.width, 0.5);
    this.down = new Zoom(this.layout.lanes.length, 4);
    this.cursor = 0;
    this.node = 0;
    this.offenders = finding?.offenders.map((offender) => offender.moment) ?? [];
    this.needed = new Set(finding?.needed);
    this.pastOfFinding = this.offenders.length > 0 ? causalPast(run, this.offenders) : null;
    /** @type {Shading} */
    this.shading = this.pastOfFinding ? 'finding' : 'nothing';
    /** @type {(() => void)[]} */
    this.painters = [];
    this.isDue = false;
  }

  changed() {
    if (this.isDue) return;
    this.isDue = true;
    requestAnimationFrame(() => {
      this.isDue = false;
      for (const paint of this.painters) paint();
    });
  }

  /**
   * For a panel that zooming leaves alone.
   * @param {() => void} paint
   */
  onChoice(paint) {
    let painted = '';
    this.painters.push(() => {
      const choice = `${this.cursor} ${this.node}`;
      if (choice !== painted && this.run.length > 0) paint();
      painted = choice;
    });
  }

  /** @param {number | undefined} event Nothing happens if it is undefined. */
  goTo(event) {
    if (event === undefined || this.run.length === 0) return;
    this.cursor = Math.max(0, Math.min(event, this.run.length - 1));
    this.across.reveal(this.layout.x[this.cursor]);
    this.select(this.run.node[this.cursor]);
  }

  /** @param {number | undefined} node */
  select(node) {
    if (node !== undefined && node !== NONE) {
      this.node = node;
      this.down.reveal(this.layout.laneOf(node) + 0.5);
    }
    this.changed();
  }

  /** 1 for the events that stand out, or null if all do. */
  standingOut() {
    if (this.shading === 'event') return causalPast(this.run, [this.cursor]);
    return this.shading === 'finding' ? this.pastOfFinding : null;
  }
}
