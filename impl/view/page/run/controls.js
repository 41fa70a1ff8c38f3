// Wires the keyboard, the toolbar, the search box, the help and the address to the session.
import { byId, html } from '../common/dom.js';
import { COMMANDS, press } from './commands.js';
import { wholeEventWords } from './words.js';

/** @typedef {import('./session.js').Session} Session */

/** @param {Session} session */
export function mountControls(session) {
  const help = /** @type {HTMLDialogElement} */ (byId('help'));
  const finder = /** @type {HTMLInputElement} */ (byId('find'));
  document.addEventListener('keydown', (key) => {
    if (key.ctrlKey || key.metaKey || key.altKey || key.target === finder || help.open) return;
    const name = key.shiftKey && key.key.startsWith('Arrow') ? `Shift+${key.key}` : key.key === '=' ? '+' : key.key;
    if (name === '?') help.showModal();
    else if (name === '/') finder.select();
    else if (!press(session, name)) return;
    key.preventDefault();
  });
  finder.addEventListener('keydown', (key) => {
    if (key.key === 'Escape') finder.blur();
    if (key.key !== 'Enter') return;
    const found = findEvent(session, finder.value, key.shiftKey ? -1 : 1);
    finder.setAttribute('aria-invalid', String(found === undefined));
    session.goTo(found);
  });
  for (const tool of document.querySelectorAll('[data-key]')) {
    tool.addEventListener('click', () => press(session, tool.getAttribute('data-key') ?? ''));
  }
  byId('open-help').addEventListener('click', () => help.showModal());
  session.painters.push(() => {
    byId('shading').textContent = `causal past: ${session.shading === 'nothing' ? 'off' : `of the ${session.shading}`}`;
  });
  byId('keys').prepend(...COMMANDS.map(({ keys, meaning }) => html('tr', {},
    html('td', {}, ...keys.map((key) => key !== '' && html('kbd', {}, keyName(key)))),
    html('td', {}, meaning))));
}

/** @param {string} key */
function keyName(key) {
  return key.replace('ArrowLeft', '←').replace('ArrowRight', '→')
    .replace('ArrowUp', '↑').replace('ArrowDown', '↓');
}

/**
 * It wraps around.
 * @type {(session: Session, wanted: string, way: 1 | -1) => number | undefined}
 */
function findEvent({ run, cursor }, wanted, way) {
  for (let distance = 1; distance <= run.length; distance++) {
    const event = (cursor + way * distance + run.length) % run.length;
    if (wholeEventWords(run, event).includes(wanted.trim())) return event;
  }
  return undefined;
}

/**
 * The address ends in #event=N, so that a reader can point another to an event.
 * @param {Session} session
 */
export function followAddress(session) {
  const read = () => {
    const [, number] = /^#event=(\d+)$/.exec(location.hash) ?? [];
    if (number) session.goTo(Number(number) - 1);
  };
  read();
  addEventListener('hashchange', read);
  // Browsers ration changes of the address, so it waits until the reader pauses.
  let pause = 0;
  session.onChoice(() => {
    clearTimeout(pause);
    pause = setTimeout(() => history.replaceState(null, '', `#event=${session.cursor + 1}`), 500);
  });
}
