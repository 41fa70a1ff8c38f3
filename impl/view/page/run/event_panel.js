// The current event among its neighbours, with how it came about and what the node did.
import { byId, fill, html } from '../common/dom.js';
import { numeral } from '../common/numbers.js';
import { DEED, NONE } from './data.js';
import { eventLink } from './links.js';
import { deedWords, eventWords, headline } from './words.js';

/** @typedef {import('./session.js').Session} Session */

const NEIGHBOURS = 2;
const MOST_DEEDS = 30;

/** @param {Session} session */
export function mountEventPanel(session) {
  const { run } = session;
  /** @type {(from: number, to: number) => HTMLElement[]} */
  const neighbours = (from, to) => Array.from({ length: to - from }, (_, index) => from + index).map((event) => {
    const exists = event >= 0 && event < run.length;
    return exists ? eventLink(session, event, headline(run, event)) : html('div', { class: 'event' });
  });
  byId('position').textContent = 'This run has no events.';
  session.onChoice(() => {
    const { cursor } = session;
    byId('position').textContent =
      `Event ${numeral(cursor + 1)} of ${numeral(run.length)}, at time ${run.time[cursor]}`;
    fill(byId('before'), ...neighbours(cursor - NEIGHBOURS, cursor));
    fill(byId('current'), ...currentEvent(session));
    fill(byId('after'), ...neighbours(cursor + 1, cursor + 1 + NEIGHBOURS));
  });
}

/** @param {Session} session */
function currentEvent(session) {
  const { run, cursor, needed } = session;
  const [source, via] = [run.source[cursor], run.via[cursor]];
  const deeds = run.deedsOf(cursor);
  const offence = run.data.finding?.offenders.find((offender) => offender.moment === cursor);
  return [
    html('p', { id: 'happening' }, eventWords(run, cursor)),
    offence !== undefined && html('p', { class: 'bad' }, `Offending: ${offence.reason}.`),
    needed.has(cursor) && html('p', { class: 'doubt' }, 'One of the moves that give the finding.'),
    html('ul', { id: 'deeds' },
      ...deeds.slice(0, MOST_DEEDS).map((deed) =>
        html('li', { class: deed.type === DEED.output ? 'good' : '' }, deedWords(run, deed))),
      deeds.length > MOST_DEEDS && html('li', {}, `and ${numeral(deeds.length - MOST_DEEDS)} more`)),
    source !== NONE && eventLink(session, source,
      `sent by node ${run.node[source]}${run.isMove(source) ? ', which is corrupt' : ''}`),
    via !== NONE && eventLink(session, via,
      run.isMove(via) ? 'delivered by the adversary' : `passed on by node ${run.node[via]}`),
  ];
}
