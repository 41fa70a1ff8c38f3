// All that the report says of one protocol.
import { html, verdictBadge } from '../common/dom.js';
import { counted, numeral } from '../common/numbers.js';
import { plotSections } from './plots.js';
import { claimTable, excusedNote, invariantTable, premiseTable, situationTable } from './tables.js';

/** @typedef {import('./data.js').Result} Result */

/** @param {Result} result */
function setupWords({ page, variant, crypto, adversary, settings, seed, digest }) {
  return [
    page.source,
    variant !== 'default' && variant,
    crypto === 'real' && 'real cryptography',
    adversary === null ? 'a mix of adversaries' : `adversary ${adversary}`,
    Object.entries(settings).map(([name, value]) => `${name}=${value}`).join(' '),
    `seed ${seed}`,
    `digest ${digest}`,
  ].filter(Boolean).join(' · ');
}

/** @param {Result} result */
function caveats({ interrupted, planned_runs: planned, fail_fast: failFast, violated, runs, no_verdict_because: why }) {
  const done = counted(runs, 'run');
  return [
    interrupted ? `Interrupted after ${done}${planned ? `, in a campaign of ${numeral(planned)}` : ''}.` : '',
    failFast && violated > 0 ? `Stopped at the first violation, after ${done}.` : '',
    why === null || interrupted ? '' : `No verdict, because ${why}.`,
  ].filter(Boolean);
}

/** @param {Result} result */
function violationCards({ violations, page }) {
  return violations.map(({ invariant, statement, explanation, runs, fault }, index) => {
    const { setup, story, command } = page.stories[index];
    return html('div', { class: 'violation' },
      html('h3', { class: 'bad' }, invariant, runs > 0 ? ` is violated in ${counted(runs, 'run')}` : ' is refuted'),
      html('p', {}, html('b', {}, 'Claim: '), statement),
      html('p', {}, html('b', {}, 'Found: '), explanation),
      fault !== null && html('p', {}, html('b', {}, 'A fault of the harness: '), fault),
      setup !== '' && html('p', {}, html('b', {}, 'Setup: '), setup),
      command !== null && html('p', {}, html('b', {}, 'See it: '), html('code', {}, command)),
      story !== '' && html('details', {}, html('summary', {}, 'The shrunk run, in words'), html('pre', {}, story)));
  });
}

/** @type {(result: Result, isAlone: boolean) => HTMLElement} */
export function protocolSection(result, isAlone) {
  /** @type {(title: string, content: HTMLElement) => HTMLElement} */
  const part = (title, content) =>
    html('details', isAlone ? { open: '' } : {}, html('summary', {}, html('h3', {}, title)), content);
  return html('section', { class: 'card', id: result.protocol },
    html('h2', {}, result.protocol, verdictBadge(result.verdict), excusedNote(result)),
    html('p', { class: 'faint' }, setupWords(result)),
    ...caveats(result).map((words) => html('p', { class: 'doubt caveat' }, words)),
    ...result.warnings.map((words) => html('p', { class: 'warning' }, words)),
    ...violationCards(result),
    ...plotSections(result),
    part('Invariants', invariantTable(result)),
    result.claims.length > 0 && part('Claims about probabilities', claimTable(result)),
    result.premises.length > 0 && part('Premises', premiseTable(result)),
    Object.keys(result.reached).length > 0 && part('Situations reached', situationTable(result)));
}
