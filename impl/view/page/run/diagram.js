// The space-time diagram: one lane for each node, and time to the right.
import { byId, fill, html } from '../common/dom.js';
import { numeral } from '../common/numbers.js';
import { Frame } from './frame.js';
import { paintAbsences, paintLaneNames, paintLanes, paintTicks } from './paint_backdrop.js';
import { paintCursor, paintEvents, paintOffenders } from './paint_events.js';
import { paintCurrentMessages, paintMessages } from './paint_messages.js';
import { paintNetwork, paintNetworkNames } from './paint_network.js';
import { readPalette } from './palette.js';
import { Pen } from './pen.js';

/** @typedef {import('./session.js').Session} Session */

const MOST_KINDS_IN_LEGEND = 12;

/** @param {Session} session */
export function mountDiagram(session) {
  const canvas = /** @type {HTMLCanvasElement} */ (byId('diagram'));
  session.painters.push(() => paintDiagram(new Pen(canvas), session));
  new ResizeObserver(() => session.changed()).observe(canvas);
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => {
    showKinds(session.run);
    session.changed();
  });
  showKinds(session.run);
}

/** @type {(pen: Pen, session: Session) => void} */
function paintDiagram(pen, session) {
  const frame = new Frame(session, pen);
  const standingOut = session.standingOut();
  paintTicks(pen, frame);
  paintLaneNames(pen, frame);
  pen.context.save();
  pen.context.beginPath();
  pen.context.rect(frame.left, frame.top, pen.width - frame.left, frame.bottom + 4 - frame.top);
  pen.context.clip();
  paintNetwork(pen, frame);
  paintLanes(pen, frame);
  paintAbsences(pen, frame);
  const { drawn, all } = paintMessages(pen, frame, standingOut);
  if (session.run.length > 0) {
    paintCurrentMessages(pen, frame);
    paintEvents(pen, frame, standingOut);
    paintCursor(pen, frame);
    paintOffenders(pen, frame);
  }
  pen.context.restore();
  paintNetworkNames(pen, frame);
  byId('sampling').textContent = drawn < all ? `${numeral(drawn)} of ${numeral(all)} arrows; zoom in` : '';
}

/** @param {import('./run.js').Run} run */
function showKinds(run) {
  const { kinds: colours } = readPalette();
  const entries = run.kinds.slice(0, MOST_KINDS_IN_LEGEND).map((kind, index) => html('span', {},
    html('i', { class: 'line', style: `color: ${colours[index % colours.length]}` }), run.phrases[kind]));
  const hasAsynchrony = run.data.network.asynchrony.length > 0;
  const asynchrony = hasAsynchrony && html('span', {}, html('i', { class: 'band doubt' }), 'asynchrony');
  fill(byId('kinds'), ...entries, asynchrony);
}
