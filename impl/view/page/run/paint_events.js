// The symbols of the diagram, and their labels. Of the events that fall on one spot, only the weightiest is drawn.
import { DEED, EVENT } from './data.js';
import { clipped, eventWords, letterWords, offenderName } from './words.js';

/** @typedef {import('./frame.js').Frame} Frame */
/** @typedef {import('./pen.js').Pen} Pen */
/** @typedef {'faint' | 'ink' | 'good' | 'bad'} Colour */
/** @typedef {{weight: number, symbol: import('./pen.js').Symbol, colour: Colour, radius: number}} Look */

/** @type {Record<string, Look>} */
const LOOKS = {
  quiet: { weight: 1, symbol: 'square', colour: 'faint', radius: 1 },
  send: { weight: 2, symbol: 'dot', colour: 'ink', radius: 2.6 },
  input: { weight: 3, symbol: 'triangle', colour: 'ink', radius: 3.5 },
  move: { weight: 4, symbol: 'square', colour: 'bad', radius: 2.6 },
  inject: { weight: 4, symbol: 'dot', colour: 'bad', radius: 3 },
  output: { weight: 5, symbol: 'diamond', colour: 'good', radius: 5 },
  corrupt: { weight: 6, symbol: 'cross', colour: 'bad', radius: 4 },
};
const NEEDED_WEIGHT = 10;
const SPOT = 5;
const MOST_QUIET_EVENTS = 2500;
const MOST_EVENTS_FOR_LABELS = 400;
const LEAST_LANE_FOR_LABELS = 26;

/** @type {(run: import('./run.js').Run, event: number) => Look} */
function lookOf(run, event) {
  if (run.outputs[event]) return LOOKS.output;
  switch (run.type[event]) {
    case EVENT.corrupt: return LOOKS.corrupt;
    case EVENT.inject: return LOOKS.inject;
    case EVENT.move: return LOOKS.move;
    case EVENT.input: return LOOKS.input;
    default: return run.sends[event] ? LOOKS.send : LOOKS.quiet;
  }
}

/**
 * One event for each spot that has any.
 * @param {Frame} frame
 */
function eventsToDraw(frame) {
  const { run, needed } = frame.session;
  const showsQuiet = frame.endEvent - frame.firstEvent <= MOST_QUIET_EVENTS;
  /** @param {number} event */
  const weightOf = (event) => lookOf(run, event).weight + (needed.has(event) ? NEEDED_WEIGHT : 0);
  /** @type {Map<number, number>} */
  const spots = new Map();
  for (let event = frame.firstEvent; event < frame.endEvent; event++) {
    if (!showsQuiet && lookOf(run, event) === LOOKS.quiet) continue;
    const at = frame.pointOf(event);
    if (!frame.shows(at)) continue;
    const spot = Math.floor(at.y / SPOT) * 0x10000 + Math.floor(at.x / SPOT);
    const rival = spots.get(spot);
    if (rival === undefined || weightOf(event) > weightOf(rival)) spots.set(spot, event);
  }
  return [...spots.values()].sort((a, b) => weightOf(a) - weightOf(b));
}

/** @type {(pen: Pen, frame: Frame, standingOut: Uint8Array | null) => void} */
export function paintEvents(pen, frame, standingOut) {
  const { run, needed } = frame.session;
  const events = eventsToDraw(frame);
  const size = Math.min(1, Math.max(0.45, frame.laneHeight / 18)) * (events.length > 1000 ? 0.7 : 1);
  for (const event of events) {
    const { symbol, colour, radius } = lookOf(run, event);
    const at = frame.pointOf(event);
    if (needed.has(event)) pen.use(pen.palette.cause, 0.8).symbol('dot', at, (radius + 3.5) * size);
    const isFaded = standingOut && !standingOut[event] && !needed.has(event);
    pen.use(pen.palette[colour], isFaded ? 0.35 : 1, 2 * size).symbol(symbol, at, radius * size);
  }
  const hasRoom = frame.laneHeight >= LEAST_LANE_FOR_LABELS &&
    frame.endEvent - frame.firstEvent <= MOST_EVENTS_FOR_LABELS;
  if (hasRoom) paintLabels(pen, frame, events);
}

/** @type {(run: import('./run.js').Run, event: number) => string} */
function labelOf(run, event) {
  if (run.outputs[event]) return run.outputsAt(event)[0];
  if (run.type[event] === EVENT.input) return run.phrases[run.subject[event]];
  const sent = run.deedsOf(event).find((deed) => deed.type === DEED.multicast);
  return sent ? letterWords(run, sent.subject) : '';
}

/**
 * Above their events, the weightiest first, as far as there is room.
 * @type {(pen: Pen, frame: Frame, events: number[]) => void}
 */
function paintLabels(pen, frame, events) {
  const { run, offenders } = frame.session;
  /** @type {{left: number, right: number, y: number}[]} */
  const taken = [];
  for (const event of events.reverse()) {
    const words = offenders.includes(event) ? '' : clipped(labelOf(run, event), 48);
    const { x, y } = frame.pointOf(event);
    const width = pen.widthOf(words) + 8;
    const left = Math.max(frame.left, Math.min(x - width / 2, frame.right - width));
    if (!words || taken.some((other) => other.y === y && other.left < left + width && left < other.right)) continue;
    taken.push({ left, right: left + width, y });
    pen.tag(words, { x: left, y: y - 14 }, pen.palette[run.outputs[event] ? 'good' : 'faint'], pen.palette.paper);
  }
}

/**
 * Each with its letter in the finding, and its words.
 * @type {(pen: Pen, frame: Frame) => void}
 */
export function paintOffenders(pen, frame) {
  const { run, offenders } = frame.session;
  /** @type {{left: number, right: number, y: number}[]} */
  const taken = [];
  offenders.forEach((event, index) => {
    const at = frame.pointOf(event);
    if (!frame.shows(at)) return;
    pen.use(pen.palette.bad, 1, 2.5).symbol('ring', at, 9);
    const words = `${offenderName(index)}: ${clipped(run.outputsAt(event)[0] ?? eventWords(run, event), 48)}`;
    const width = pen.widthOf(words) + 8;
    const left = Math.max(frame.left, Math.min(at.x - width / 2, frame.right - width));
    /** @param {number} y */
    const isFree = (y) =>
      y > frame.top + 8 && y < frame.bottom - 8 &&
      !taken.some((other) => Math.abs(other.y - y) < 18 && other.left < left + width && left < other.right);
    const y = [20, -20, 38, -38, 56, -56].map((drop) => at.y + drop).find(isFree) ?? at.y + 20;
    taken.push({ left, right: left + width, y });
    pen.use(pen.palette.bad, 1, 1.5).line({ x: at.x, y: at.y + 9 * Math.sign(y - at.y) }, { x: at.x, y });
    pen.tag(words, { x: left, y }, pen.palette.paper, pen.palette.bad);
  });
}

/** @type {(pen: Pen, frame: Frame) => void} */
export function paintCursor(pen, frame) {
  const at = frame.pointOf(frame.session.cursor);
  pen.use(pen.palette.accent, 0.9).box(at.x - 0.5, frame.top, at.x + 0.5, frame.bottom);
  pen.use(pen.palette.accent, 1, 2).symbol('ring', at, 6);
}
