// The arrows of the diagram. However many there are, a frame draws a bounded sample.
import { EVENT, NONE } from './data.js';

const MOST_ARROWS = { honest: 1500, corrupt: 400, needed: 200 };
const MOST_ONWARD = 60;
const MOST_WITH_HEADS = 400;

/** @typedef {import('./frame.js').Frame} Frame */
/** @typedef {import('./pen.js').Pen} Pen */

/**
 * The receipts whose arrows cross the view.
 * @param {Frame} frame
 */
function visibleReceipts(frame) {
  const { run, layout, needed } = frame.session;
  /** @type {Record<keyof MOST_ARROWS, number[]>} */
  const found = { honest: [], corrupt: [], needed: [] };
  for (let event = frame.firstEvent; event < run.length; event++) {
    const source = run.source[event];
    if (source === NONE || frame.x(layout.departure[event]) > frame.right) continue;
    const origin = run.originOf(event);
    const from = layout.laneOf(run.node[origin]);
    const to = layout.laneOf(run.node[event]);
    if (from === to) continue;
    if (Math.max(from, to) < frame.firstLane || Math.min(from, to) >= frame.endLane) continue;
    const isCorrupt = run.type[source] === EVENT.inject;
    const bringer = run.via[event] === NONE ? source : run.via[event];
    const isNeeded = run.isMove(bringer) && needed.has(bringer);
    found[isNeeded ? 'needed' : isCorrupt ? 'corrupt' : 'honest'].push(event);
  }
  return found;
}

/**
 * Chosen by a hash, so that panning keeps the same arrows and no node or round is favoured.
 * @type {(events: number[], most: number) => number[]}
 */
function sampled(events, most) {
  if (events.length <= most) return events;
  const limit = (2 ** 32 * most) / events.length;
  return events.filter((event) => Math.imul(Math.imul(event, 0x9e3779b1) ^ (event >>> 7), 0x85ebca6b) >>> 0 < limit);
}

/** @type {(frame: Frame, event: number) => [import('./pen.js').Point, import('./pen.js').Point]} */
function endsOf(frame, event) {
  const { run, layout } = frame.session;
  return [{ x: frame.x(layout.departure[event]), y: frame.pointOf(run.originOf(event)).y }, frame.pointOf(event)];
}

/** @type {(pen: Pen, frame: Frame, standingOut: Uint8Array | null) => {drawn: number, all: number}} */
export function paintMessages(pen, frame, standingOut) {
  const { run } = frame.session;
  const { palette } = pen;
  const found = visibleReceipts(frame);
  const honest = sampled(found.honest, MOST_ARROWS.honest);
  const corrupt = sampled(found.corrupt, MOST_ARROWS.corrupt);
  const needed = sampled(found.needed, MOST_ARROWS.needed);
  const drawn = honest.length + corrupt.length + needed.length;
  const colours = new Map(run.kinds.map((kind, index) => [kind, palette.kinds[index % palette.kinds.length]]));

  /** @type {(event: number, colour: string, alpha: number, width?: number) => void} */
  const draw = (event, colour, alpha, width = 1) => {
    const ends = endsOf(frame, event);
    pen.use(colour, standingOut && !standingOut[event] ? alpha / 3.5 : alpha, width);
    if (drawn <= MOST_WITH_HEADS) pen.arrow(...ends, 5 + width);
    else pen.line(...ends);
  };
  /** @param {number} event */
  const colourOf = (event) =>
    (run.type[run.source[event]] !== EVENT.inject && colours.get(run.letters.kind[run.subject[event]])) || palette.bad;
  /**
   * Many lines are each fainter.
   * @param {number} count
   */
  const alphaFor = (count) => Math.min(0.75, Math.max(0.2, 8 / Math.sqrt(count)));

  for (const event of honest) draw(event, colourOf(event), alphaFor(drawn));
  for (const event of corrupt) draw(event, palette.bad, alphaFor(drawn));
  for (const event of needed) {
    pen.use(palette.cause, 0.7 * alphaFor(4 * needed.length), needed.length > 40 ? 3 : 5);
    pen.line(...endsOf(frame, event));
    draw(event, colourOf(event), alphaFor(needed.length) + 0.2);
  }
  return { drawn, all: found.honest.length + found.corrupt.length + found.needed.length };
}

/**
 * The arrow into the current event, and those out of it.
 * @type {(pen: Pen, frame: Frame) => void}
 */
export function paintCurrentMessages(pen, frame) {
  const { run, cursor } = frame.session;
  const onward = [];
  for (let event = cursor + 1; event < run.length; event++) {
    if (run.source[event] !== NONE && (run.originOf(event) === cursor || run.via[event] === cursor)) onward.push(event);
  }
  pen.use(pen.palette.ink, onward.length > MOST_ONWARD / 2 ? 0.3 : 0.55);
  for (const event of sampled(onward, MOST_ONWARD)) {
    if (run.node[event] !== run.node[cursor]) pen.arrow(...endsOf(frame, event), 6);
  }
  if (run.source[cursor] === NONE) return;
  const [from, to] = endsOf(frame, cursor);
  pen.use(pen.palette.ink, 1, 1.8).line(frame.pointOf(run.originOf(cursor)), from, [2, 3]);
  pen.arrow(from, to, 9);
}
