// The heading, and the broken invariant in words with what caused it.
import { byId, fill, html, verdictBadge } from '../common/dom.js';
import { counted, numeral } from '../common/numbers.js';
import { eventLink } from './links.js';
import { eventWords, headline, offenderName } from './words.js';

/** @typedef {import('./session.js').Session} Session */
/** @typedef {import('./data.js').Finding} Finding */

const MOST_LISTED_MOVES = 200;
const MOST_OTHER_BREACHES = 20;

/** @param {import('./run.js').Run} run */
export function showHeading(run) {
  const { data } = run;
  document.title = `${data.protocol}: ${data.verdict} – ${data.path}`;
  fill(byId('title'), html('h1', {}, data.protocol), verdictBadge(data.verdict));
  const facts = [data.source, data.variant !== 'default' && data.variant, data.crypto === 'real' && 'real crypto'];
  fill(
    byId('setup'),
    `${facts.filter(Boolean).join(' · ')} · adversary `,
    html('bdi', { id: 'adversary' }, data.adversary),
    ` · ${data.settings.join(' ')} · `,
    html('bdi', { id: 'path' }, data.path),
  );
  fill(byId('warnings'), ...data.warnings.map((words) => html('p', { class: 'warning' }, words)));
}

/** @param {Session} session */
export function showFinding(session) {
  const { finding, invariants, moves } = session.run.data;
  const panel = byId('finding');
  if (!finding) {
    panel.classList.add('held');
    fill(panel, html('p', {}, html('b', { class: 'good' }, 'Nothing broke. '),
      `In this one run, with ${counted(moves, 'move')} of the adversary, `,
      `the observer found no breach of its ${counted(invariants, 'invariant')}.`));
    return;
  }
  const { invariant, statement, explanation, failedPremise } = finding.breach;
  panel.classList.add(failedPremise === null ? 'violated' : 'excused');
  fill(
    panel,
    html('div', {},
      html('h2', { id: 'invariant' }, invariant),
      html('p', { id: 'claim' }, html('b', {}, 'Claim: '), statement),
      html('p', { id: 'found' }, html('b', {}, 'Found: '), explanation),
      failedPremise !== null && html('p', { id: 'excuse' }, html('b', {}, 'Excused: '), failedPremise),
      otherBreaches(finding)),
    html('div', { id: 'offenders' },
      html('h2', {}, html('i', { class: 'ring' }), 'Offending events'),
      ...offenderList(session, finding)),
    html('div', { id: 'needed' }, ...neededList(session, finding)),
  );
}

/** @param {Finding} finding */
function otherBreaches({ others }) {
  const lines = others.slice(0, MOST_OTHER_BREACHES).map(({ invariant, explanation, failedPremise }) =>
    html('p', {}, html('b', {}, `${invariant}: `), explanation,
      failedPremise !== null && ` (excused: ${failedPremise})`));
  return others.length > 0 && html('details', { class: 'faint' },
    html('summary', {}, `${numeral(others.length)} more in this run`), ...lines);
}

/** @type {(session: Session, finding: Finding) => import('../common/dom.js').Child[]} */
function offenderList(session, { offenders, tipping }) {
  const { run, pastOfFinding } = session;
  const links = offenders.map(({ moment, reason }, index) => {
    const link = eventLink(session, moment, html('b', { class: 'bad' }, `${offenderName(index)}: `),
      headline(run, moment));
    link.title += `\n${reason}`;
    return link;
  });
  const notes = [
    tipping === null
      ? 'No event completes the breach: it is of something that fails to happen, or the run is too large to search.'
      : `After ${offenderName(session.offenders.indexOf(tipping))} the finding stands.`,
    pastOfFinding && `Their causal past has ${counted(pastOfFinding.filter(Boolean).length, 'event')}.`,
  ];
  return [...links, html('p', { class: 'faint' }, notes.filter(Boolean).join(' '))];
}

/** @type {(session: Session, finding: Finding) => import('../common/dom.js').Child[]} */
function neededList(session, { needed, isMinimal }) {
  const { run } = session;
  const share = `${numeral(needed.length)} of ${numeral(run.data.moves)}`;
  const title = `Adversary's moves ${isMinimal ? 'needed' : 'that suffice'}: ${share}`;
  const note = needed.length === 0
    ? 'The finding arises even if the adversary does nothing.'
    : isMinimal
      ? 'These alone give the finding, and none can be left out.'
      : 'These alone give the finding. The search ended early, so some may not be needed.';
  return [
    html('h2', {}, html('i', { class: 'halo' }), title),
    html('div', { class: 'scrolls' },
      ...needed.slice(0, MOST_LISTED_MOVES).map((move) => eventLink(session, move, eventWords(run, move))),
      needed.length > MOST_LISTED_MOVES && html('p', { class: 'faint' }, 'The key c steps through the rest.')),
    html('p', { class: 'faint' }, note),
  ];
}
