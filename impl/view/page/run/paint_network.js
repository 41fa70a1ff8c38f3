// Partitions, asynchrony and GST in the diagram.
import { nodeNames } from './words.js';

/** @typedef {import('./paint_backdrop.js').Painter} Painter */

/** @type {Painter} */
export function paintNetwork(pen, frame) {
  const { layout, run } = frame.session;
  const { partition, asynchrony } = run.data.network;
  for (const { from, until } of merged(asynchrony)) {
    pen.use(pen.palette.doubt, 0.1).box(frame.xOfTime(from), frame.top, frame.xOfTime(until), frame.bottom);
  }
  if (!partition) return;
  const left = Math.max(frame.xOfTime(partition.from), frame.left);
  const right = Math.min(frame.xOfTime(partition.until), frame.right);
  const y = frame.y(layout.cutLane);
  if (right <= left) return;
  pen.use(pen.palette.sideA, 0.1).box(left, frame.y(layout.firstNodeLane), right, y);
  pen.use(pen.palette.sideB, 0.1).box(left, y, right, frame.bottom);
  pen.use(pen.palette.sideA, 1, 2).line({ x: left, y }, { x: right, y }, [7, 4]);
}

/**
 * The strip above the ticks.
 * @type {Painter}
 */
export function paintNetworkNames(pen, frame) {
  const { run, layout } = frame.session;
  const { partition, asynchrony, gst, stableFrom } = run.data.network;
  /** @type {(period: import('./data.js').Period, colour: string, names: string[]) => void} */
  const banner = ({ from, until }, colour, names) => {
    const left = Math.max(frame.xOfTime(from), frame.left);
    const right = Math.min(frame.xOfTime(until), frame.right);
    pen.use(colour, 0.2).box(left, 4, right, 21);
    const name = names.find((words) => pen.widthOf(words) + 10 < right - left);
    if (name) pen.use(pen.palette.ink).write(name, { x: left + 5, y: 13 });
  };
  if (gst > 0) banner({ from: 0, until: gst }, pen.palette.sleep, [`before GST (${gst}), messages may be lost`]);
  for (const period of merged(asynchrony)) {
    banner(period, pen.palette.doubt, [`asynchrony until ${period.until}`, 'asynchrony']);
  }
  if (partition) {
    const whole = `partition: ${nodeNames(partition.side)} cut off until ${partition.until}`;
    banner(partition, pen.palette.sideA, [whole, 'partition']);
  }
  for (const [time, name] of /** @type {const} */ ([[gst, 'GST'], [stableFrom, 'stable']])) {
    const x = frame.xOfTime(time);
    if (time === 0 || !layout.times.includes(time) || x < frame.left || x > frame.right) continue;
    pen.use(pen.palette.good, 1, 2).line({ x, y: 4 }, { x, y: frame.bottom }, [5, 3]);
    pen.tag(name, { x, y: 12 }, pen.palette.paper, pen.palette.good);
  }
}

/**
 * Joins those that overlap.
 * @param {import('./data.js').Period[]} periods
 */
export function merged(periods) {
  const joined = [];
  for (const { from, until } of periods) {
    const last = joined[joined.length - 1];
    if (last && from <= last.until) last.until = Math.max(last.until, until);
    else joined.push({ from, until });
  }
  return joined;
}
