// What the keys do. The help and the toolbar are made from the same table.
import { NONE } from './data.js';
import { countUpTo } from './search.js';

/** @typedef {import('./session.js').Session} Session */
/**
 * @typedef {object} Command
 * @property {[back: string, on: string]} keys As KeyboardEvent names them. The first may be empty.
 * @property {string} meaning
 * @property {(session: Session, way: 1 | -1) => void} act
 */

const NEARBY_EVENTS = 120;
const NEARBY_LANES = 12;

/**
 * The nearest of the rising events beyond the cursor.
 * @type {(events: number[], cursor: number, way: 1 | -1) => number | undefined}
 */
function beyond(events, cursor, way) {
  return events[way > 0 ? countUpTo(events, cursor) : countUpTo(events, cursor - 1) - 1];
}

/** @type {(session: Session, way: 1 | -1) => void} */
function stepTick(session, way) {
  const { time } = session.run;
  const ended = countUpTo(time, time[session.cursor]);
  if (way < 0) session.goTo(countUpTo(time, time[session.cursor] - 1) - 1);
  else session.goTo(session.cursor < ended - 1 ? ended - 1 : countUpTo(time, time[ended] ?? Infinity) - 1);
}

/** @type {(session: Session, way: 1 | -1) => void} */
function stepOutput(session, way) {
  const { run, cursor } = session;
  const found = way > 0 ? run.outputs.indexOf(1, cursor + 1) : run.outputs.subarray(0, cursor).lastIndexOf(1);
  if (found >= 0) session.goTo(found);
}

/** @param {Session} session */
function zoomToCursor(session) {
  const { layout, cursor, run, across, down } = session;
  const from = layout.x[Math.max(0, cursor - NEARBY_EVENTS)] ?? 0;
  const to = layout.x[Math.min(run.length - 1, cursor + NEARBY_EVENTS)] ?? 0;
  across.show(from - 0.5, to - from + 1);
  down.show(layout.laneOf(session.node) - NEARBY_LANES, 2 * NEARBY_LANES);
}

/** @type {Command[]} */
export const COMMANDS = [
  { keys: ['ArrowLeft', 'ArrowRight'], meaning: 'previous, next event', act: (s, way) => s.goTo(s.cursor + way) },
  { keys: ['Shift+ArrowLeft', 'Shift+ArrowRight'], meaning: 'the end of the previous, next tick', act: stepTick },
  { keys: ['PageUp', 'PageDown'], meaning: '100 events back, on', act: (s, way) => s.goTo(s.cursor + 100 * way) },
  { keys: ['Home', 'End'], meaning: 'first, last event', act: (s, way) => s.goTo(way * s.run.length) },
  {
    keys: ['ArrowUp', 'ArrowDown'],
    meaning: 'the node above, below',
    act: (s, way) => s.select(s.layout.lanes[s.layout.laneOf(s.node) + way]),
  },
  {
    keys: ['N', 'n'],
    meaning: 'previous, next event of this node',
    act: (s, way) => s.goTo(beyond(s.run.eventsOf[s.node], s.cursor, way)),
  },
  { keys: ['O', 'o'], meaning: 'previous, next output', act: stepOutput },
  {
    keys: ['C', 'c'],
    meaning: 'previous, next needed move or offending event',
    act: (s, way) => s.goTo(beyond([...s.needed, ...s.offenders].sort((a, b) => a - b), s.cursor, way)),
  },
  {
    keys: ['', 'b'],
    meaning: 'back along the arrow of this message',
    act: (s) => s.goTo(s.run.source[s.cursor] === NONE ? undefined : s.run.originOf(s.cursor)),
  },
  { keys: ['-', '+'], meaning: 'zoom out, in', act: (s, way) => s.across.magnify(2 ** way, s.layout.x[s.cursor] ?? 0) },
  {
    keys: ['[', ']'],
    meaning: 'more, fewer lanes',
    act: (s, way) => s.down.magnify(2 ** way, s.layout.laneOf(s.node) + 0.5),
  },
  { keys: ['', 'z'], meaning: 'zoom to this event', act: zoomToCursor },
  {
    keys: ['', '0'],
    meaning: 'the whole run',
    act: (s) => [s.across, s.down].forEach((zoom) => zoom.show(0, zoom.whole)),
  },
  {
    keys: ['', 'p'],
    meaning: 'the causal past of the finding, of this event, or none',
    act: (s) => {
      s.shading = s.shading === 'event' ? 'nothing' : s.shading === 'nothing' && s.pastOfFinding ? 'finding' : 'event';
    },
  },
];

/**
 * False if the key means nothing.
 * @type {(session: Session, key: string) => boolean}
 */
export function press(session, key) {
  const command = key === '' ? undefined : COMMANDS.find(({ keys }) => keys.includes(key));
  command?.act(session, command.keys[1] === key ? 1 : -1);
  if (command) session.changed();
  return command !== undefined;
}
