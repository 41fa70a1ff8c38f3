// Lines of text that lead to an event.
import { button, html } from '../common/dom.js';

/**
 * @param {import('./session.js').Session} session
 * @param {number} event
 * @param {import('../common/dom.js').Child[]} children
 */
export function eventLink(session, event, ...children) {
  const time = html('span', { class: 'time' }, `t=${session.run.time[event]}`);
  const words = html('span', { class: 'words' }, ...children);
  const link = button(() => session.goTo(event), { class: 'event', 'data-event': event + 1 }, time, words);
  link.title = words.textContent ?? '';
  return link;
}
