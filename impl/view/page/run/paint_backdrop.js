// What lies behind the events: ticks, lanes and absent nodes.
import { NONE } from './data.js';
import { countUpTo } from './search.js';

/** @typedef {(pen: import('./pen.js').Pen, frame: import('./frame.js').Frame) => void} Painter */

const WIDE_TICK = 70;

/** @type {Painter} */
export function paintTicks(pen, frame) {
  const { times, starts } = frame.session.layout;
  const y = frame.top - 8;
  pen.use(pen.palette.faint).write('time', { x: frame.left - 10, y }, 'right');
  let free = frame.left;
  for (let tick = Math.max(0, countUpTo(starts, frame.session.across.from) - 1); tick < times.length; tick++) {
    const start = frame.x(starts[tick]);
    if (start > frame.right) break;
    // A wide tick is named even if its start is out of view, or under the name before.
    if (start < free && frame.x(starts[tick + 1] ?? Infinity) < free + WIDE_TICK) continue;
    const x = Math.max(start, free);
    const width = pen.widthOf(String(times[tick]));
    if (x + width + 4 > pen.width) break;
    if (start >= frame.left) pen.use(pen.palette.rule, 0.8).box(start, frame.top - 15, start + 1, frame.bottom);
    pen.use(pen.palette.faint).write(String(times[tick]), { x: x + 4, y });
    free = x + width + 30;
  }
}

/** @type {Painter} */
export function paintLaneNames(pen, frame) {
  const { layout, run, node: chosen, cursor } = frame.session;
  const every = Math.ceil(12 / frame.laneHeight);
  for (let lane = frame.firstLane; lane < frame.endLane; lane++) {
    const node = layout.lanes[lane];
    const y = frame.y(lane + 0.5);
    const isCrowdedOut = lane % every !== 0 || Math.abs(lane - layout.laneOf(chosen)) < every;
    if (y < frame.top + (node === chosen ? 0 : 3) || y > frame.bottom ||
      (isCrowdedOut && node !== chosen)) continue;
    const isBad = node === NONE || run.absenceAt(node, cursor)?.why === 'corrupt';
    pen.use(isBad ? pen.palette.bad : node === chosen ? pen.palette.accent : pen.palette.faint);
    pen.write(node === NONE ? 'adversary' : `node ${node}`, { x: frame.left - 10, y }, 'right');
    if (node === chosen) pen.use(pen.palette.accent).symbol('triangle', { x: frame.left - 4, y }, 3);
  }
}

/** @type {Painter} */
export function paintLanes(pen, frame) {
  const { layout, node: chosen } = frame.session;
  for (let lane = frame.firstLane; lane < frame.endLane; lane++) {
    const isChosen = layout.lanes[lane] === chosen;
    if (frame.laneHeight < 4 && !isChosen) continue;
    const y = Math.round(frame.y(lane + 0.5) - 0.5);
    pen.use(isChosen ? pen.palette.accent : pen.palette.rule).box(frame.left, y, frame.right, y + 1);
  }
}

/** @type {Painter} */
export function paintAbsences(pen, frame) {
  const { layout, run } = frame.session;
  const half = frame.laneHeight < 6 ? frame.laneHeight / 2 : Math.min(0.4 * frame.laneHeight, 9);
  for (let lane = frame.firstLane; lane < frame.endLane; lane++) {
    const y = frame.y(lane + 0.5);
    let painted = frame.left;
    for (const { why, from, until, first } of run.absencesOf[layout.lanes[lane]] ?? []) {
      const left = Math.max(painted, why === 'asleep' ? frame.xOfTime(from) : frame.x(layout.x[first]));
      const right = Math.min(frame.xOfTime(until), frame.right);
      if (right - painted < 2 || right <= left) continue;
      const colour = why === 'corrupt' ? pen.palette.bad : pen.palette.sleep;
      pen.use(colour, why === 'corrupt' ? 0.16 : 0.28).box(left, y - half, right, y + half);
      if (half >= 5 && right - left > 70) pen.use(colour).write(why, { x: right - 5, y }, 'right');
      painted = right;
    }
  }
}
