// The whole run in one strip, with the part that the diagram shows. It is also a slider for the current event.
import { byId } from '../common/dom.js';
import { merged } from './paint_network.js';
import { Pen } from './pen.js';

/** @typedef {import('./session.js').Session} Session */

/** @param {Session} session */
export function mountOverview(session) {
  const canvas = /** @type {HTMLCanvasElement} */ (byId('overview'));
  /** @param {PointerEvent} mouse */
  const slide = (mouse) => {
    if (mouse.buttons !== 1) return;
    canvas.setPointerCapture(mouse.pointerId);
    session.goTo(session.layout.eventsUpTo((mouse.offsetX / canvas.clientWidth) * session.layout.width));
  };
  canvas.addEventListener('pointerdown', slide);
  canvas.addEventListener('pointermove', slide);
  session.painters.push(() => paintOverview(new Pen(canvas), session));
}

/** @type {(pen: Pen, session: Session) => void} */
function paintOverview(pen, { run, layout, across, cursor, offenders, needed }) {
  const { palette, height } = pen;
  const { partition, asynchrony } = run.data.network;
  const scale = pen.width / layout.width;
  /** @type {(period: import('./data.js').Period, colour: string) => void} */
  const band = ({ from, until }, colour) =>
    pen.use(colour, 0.2).box(layout.startOf(from) * scale, 0, layout.startOf(until) * scale, height);
  /** @type {(events: Iterable<number>, colour: string, top: number, bottom: number, half?: number) => void} */
  const marks = (events, colour, top, bottom, half = 0.5) => {
    const columns = new Set();
    for (const event of events) columns.add(Math.round(layout.x[event] * scale));
    pen.use(colour);
    for (const x of columns) pen.box(x - half, top, x + half, bottom);
  };
  for (const period of merged(asynchrony)) band(period, palette.doubt);
  if (partition) band(partition, palette.sideA);
  marks(run.outputsOf.flat(), palette.good, height - 6, height);
  marks(needed, palette.cause, 0, 6, 1);
  marks(offenders, palette.bad, 0, height, 1.5);
  pen.use(palette.faint, 0.3).box(0, 0, across.from * scale, height);
  pen.box((across.from + across.span) * scale, 0, pen.width, height);
  if (run.length > 0) marks([cursor], palette.accent, 0, height, 1);
}
