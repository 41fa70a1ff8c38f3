// Where events lie in the diagram, before zooming. Events go from left to right in the order in which they happened.
// A busy tick is wider than a quiet one, and one in which nothing happens takes no room.
import { NONE } from './data.js';
import { countUpTo, firstWhere } from './search.js';

const TICK_GAP = 1;

export class Layout {
  /** @param {import('./run.js').Run} run */
  constructor(run) {
    /** @type {number[]} The ticks that have room. */
    this.times = [];
    /** @type {number[]} Where each of them starts. */
    this.starts = [];
    this.x = new Float64Array(run.length);
    this.width = 0;
    let event = 0;
    for (const time of notableTimes(run)) {
      const first = event;
      while (run.time[event] === time) event++;
      const room = Math.sqrt(event - first);
      for (let at = first; at < event; at++) {
        this.x[at] = this.width + TICK_GAP / 2 + (room * (at - first + 0.5)) / (event - first);
      }
      this.times.push(time);
      this.starts.push(this.width);
      this.width += TICK_GAP + room;
    }

    // The sides of a partition lie apart, so that it shows as a line.
    const side = new Set(run.data.network.partition?.side);
    const all = run.data.stakes.map((_, node) => node);
    const above = run.networkMoves.length > 0 ? [NONE] : [];
    /** The node of each lane, from the top. */
    this.lanes = [...above, ...all.filter((node) => side.has(node)), ...all.filter((node) => !side.has(node))];
    this.firstNodeLane = above.length;
    this.cutLane = above.length + side.size;
    this.laneByNode = new Int32Array(run.nodes + 1);
    this.lanes.forEach((node, lane) => (this.laneByNode[node + 1] = lane));

    /** For a receipt, where its arrow starts. */
    this.departure = this.x.map((x, at) => (run.source[at] === NONE ? x : this.departureOf(run, at)));
  }

  /**
   * A message that waits for a partition to heal, or for a sleeper, leaves its lane only then. Otherwise it would seem
   * to get through, and hide the messages that do.
   * @type {(run: import('./run.js').Run, receipt: number) => number}
   */
  departureOf(run, receipt) {
    const { partition } = run.data.network;
    const origin = run.originOf(receipt);
    const time = run.time[receipt];
    const absences = run.absencesOf[run.node[receipt]];
    const latestAbsence = absences[firstWhere(absences.length, (index) => absences[index].first > receipt) - 1];
    if (latestAbsence?.until === time) return Math.max(this.x[origin], this.startOf(time));
    /** @param {number} event */
    const isAbove = (event) => this.laneOf(run.node[event]) < this.cutLane;
    const waited = partition && isAbove(origin) !== isAbove(receipt) && time >= partition.until;
    return waited ? Math.max(this.x[origin], this.startOf(partition.until)) : this.x[origin];
  }

  /** @param {number} node */
  laneOf(node) {
    return this.laneByNode[node + 1];
  }

  /**
   * Where the tick starts; null is the end.
   * @param {number | null} time
   */
  startOf(time) {
    if (time === null) return this.width;
    return this.starts[firstWhere(this.times.length, (index) => this.times[index] >= time)] ?? this.width;
  }

  /**
   * How many events lie at or left of `x`.
   * @param {number} x
   */
  eventsUpTo(x) {
    return countUpTo(this.x, x);
  }
}

/**
 * The ticks with an event, and those at which something begins or ends.
 * @param {import('./run.js').Run} run
 */
function notableTimes(run) {
  const { partition, asynchrony, gst, stableFrom } = run.data.network;
  const times = new Set([0, gst, stableFrom]);
  for (const period of [...asynchrony, ...run.data.absences, ...(partition ? [partition] : [])]) {
    times.add(period.from).add(period.until ?? 0);
  }
  for (const time of run.time) times.add(time);
  const last = run.time[run.length - 1] ?? 0;
  return [...times].filter((time) => time <= last).sort((a, b) => a - b);
}
