// The mouse in the diagram: hover to read, click to choose, drag to pan, wheel to zoom.
import { byId } from '../common/dom.js';
import { Frame } from './frame.js';
import { firstWhere } from './search.js';
import { wholeEventWords } from './words.js';

const REACH = 12;
const LEAST_DRAG = 4;
const ZOOM_A_PIXEL = 1.003;

/** @type {(frame: Frame, point: import('./pen.js').Point) => {node: number | undefined, event: number | undefined}} */
function pickAt(frame, point) {
  const { run, layout } = frame.session;
  const { place, lane } = frame.locate(point);
  const node = layout.lanes[Math.floor(lane)];
  if (node === undefined || !frame.shows(point)) return { node, event: undefined };
  const own = run.eventsOf[node] ?? run.networkMoves;
  /** @param {number} pixels */
  const indexAt = (pixels) => firstWhere(own.length, (index) => layout.x[own[index]] >= place + pixels / frame.scale);
  /**
   * An event that has a symbol is easier to hit than one that has none.
   * @param {number} event
   */
  const distance = (event) =>
    Math.abs(layout.x[event] - place) * frame.scale + (run.outputs[event] || run.sends[event] ? 0 : REACH / 3);
  const [event] = own.slice(indexAt(-REACH), indexAt(REACH)).sort((a, b) => distance(a) - distance(b));
  return { node, event };
}

/** @param {import('./session.js').Session} session */
export function mountPointer(session) {
  const canvas = byId('diagram');
  const tip = byId('tip');
  const frame = () => new Frame(session, { width: canvas.clientWidth, height: canvas.clientHeight });
  /** @param {MouseEvent} mouse */
  const pointOf = (mouse) => ({ x: mouse.offsetX, y: mouse.offsetY });
  /** @type {{x: number, y: number, across: number, down: number, hasMoved: boolean} | null} */
  let drag = null;

  canvas.addEventListener('pointerdown', (mouse) => {
    canvas.setPointerCapture(mouse.pointerId);
    drag = { ...pointOf(mouse), across: session.across.from, down: session.down.from, hasMoved: false };
  });
  canvas.addEventListener('pointermove', (mouse) => {
    const { x, y } = pointOf(mouse);
    const event = drag ? undefined : pickAt(frame(), { x, y }).event;
    tip.hidden = event === undefined;
    if (event !== undefined) {
      tip.textContent = `time ${session.run.time[event]}: ${wholeEventWords(session.run, event).slice(0, 400)}`;
      tip.style.left = `${Math.max(0, Math.min(mouse.clientX + 12, innerWidth - 380))}px`;
      tip.style.top = `${mouse.clientY + 16}px`;
    }
    if (!drag || !(drag.hasMoved ||= Math.hypot(x - drag.x, y - drag.y) > LEAST_DRAG)) return;
    session.across.show(drag.across - (x - drag.x) / frame().scale);
    session.down.show(drag.down - (y - drag.y) / frame().laneHeight);
    session.changed();
  });
  canvas.addEventListener('pointerup', (mouse) => {
    if (drag && !drag.hasMoved) {
      const { node, event } = pickAt(frame(), pointOf(mouse));
      session.goTo(event);
      session.select(node);
    }
    drag = null;
  });
  canvas.addEventListener('pointercancel', () => (drag = null));
  canvas.addEventListener('pointerleave', () => (tip.hidden = true));
  canvas.addEventListener('wheel', (wheel) => {
    wheel.preventDefault();
    const { place, lane } = frame().locate(pointOf(wheel));
    const { across, down } = session;
    const { deltaX, deltaY } = wheel;
    // With Shift, some browsers turn the wheel sideways.
    if (wheel.shiftKey) down.magnify(ZOOM_A_PIXEL ** -(deltaY || deltaX), lane);
    else if (Math.abs(deltaX) > Math.abs(deltaY)) across.show(across.from + deltaX / frame().scale);
    else across.magnify(ZOOM_A_PIXEL ** -deltaY, place);
    session.changed();
  }, { passive: false });
}
