// The tables: all protocols in brief, and one protocol's invariants, claims and situations.
import { html, verdictBadge } from '../common/dom.js';
import { counted, numeral, percent, sum } from '../common/numbers.js';

/** @typedef {import('./data.js').Result} Result */
/** @typedef {import('../common/dom.js').Child} Child */

/** @type {(name: string, heads: string[], rows: Child[][]) => HTMLElement} */
function table(name, heads, rows) {
  return html('div', { class: 'wide' }, html('table', { class: name },
    html('thead', {}, html('tr', {}, ...heads.map((head) => html('th', {}, head)))),
    html('tbody', {}, ...rows.map((cells) => html('tr', {}, ...cells.map((cell) => html('td', {}, cell)))))));
}

/**
 * A bar that is so full, with a line at `mark`.
 * @param {number} share
 * @param {number} [mark]
 */
function gauge(share, mark) {
  return html('span', { class: 'gauge' },
    html('span', { style: `width: ${100 * share}%` }),
    mark !== undefined && html('b', { style: `left: ${100 * mark}%` }));
}

/** @param {Result} result */
export function excusedNote({ page }) {
  return page.excused !== null && html('span', { class: 'doubt excused' }, ` ${page.excused}`);
}

/** @param {Result[]} results */
export function summaryTable(results) {
  const heads = ['protocol', 'nodes', 'corrupt', 'runs', 'held', 'excused', 'violated', 'events', 'reached', 'verdict'];
  return table('summary', heads, results.map((result) => {
    const situations = Object.values(result.reached);
    return [
      html('a', { href: `#${encodeURIComponent(result.protocol)}` }, result.protocol),
      numeral(result.nodes),
      percent(result.corrupt_share),
      ...[result.runs, result.held, result.excused, result.violated, result.events].map(numeral),
      `${situations.filter((runs) => runs > 0).length}/${situations.length}`,
      html('span', {},
        verdictBadge(result.interrupted && result.verdict !== 'violated' ? 'interrupted' : result.verdict),
        excusedNote(result)),
    ];
  }));
}

/** @param {Result} result */
export function invariantTable({ page, violations, excuses }) {
  const heads = ['invariant', 'statement', 'one breach a run counts'];
  return table('invariants', heads, page.invariants.map(({ name, statement }) => {
    const violation = violations.find(({ invariant }) => invariant === name);
    const excuse = excuses.find(({ invariant }) => invariant === name);
    return [name, statement, html('div', {},
      violation !== undefined && html('p', { class: 'bad' },
        violation.runs > 0 ? `violated in ${counted(violation.runs, 'run')}` : 'refuted'),
      excuse !== undefined && html('p', { class: 'doubt' },
        `excused in ${counted(excuse.runs, 'run')}; `,
        excuse.example_run !== null && `in run ${excuse.example_run}, `, excuse.failed_premise),
      !violation && !excuse && html('p', { class: 'good' }, 'none'))];
  }));
}

/**
 * A claim can stand on all runs together, and fall on one adversary's.
 * @param {string} claim
 * @param {Result['violations']} violations
 */
function refutation(claim, violations) {
  const isRefuted = violations.some(({ invariant, runs }) => invariant === claim && runs === 0);
  return html('span', { class: isRefuted ? 'bad' : 'faint' }, isRefuted ? 'refuted' : 'not refuted');
}

/**
 * Runs that claim different probabilities are tested apart, and shown together.
 * @param {Result} result
 */
export function claimTable({ claims, violations }) {
  const names = [...new Set(claims.map(({ invariant }) => invariant))];
  return table('claims', ['claim', 'trials', 'succeeded', 'claimed at least', '', ''], names.map((name) => {
    const own = claims.filter(({ invariant }) => invariant === name);
    const trials = sum(own.map((claim) => claim.trials));
    const rate = sum(own.map((claim) => claim.successes)) / Math.max(trials, 1);
    const claimed = sum(own.map((claim) => claim.at_least * claim.trials)) / Math.max(trials, 1);
    return [name, numeral(trials), rate.toFixed(4), claimed.toFixed(4), gauge(rate, claimed),
      refutation(name, violations)];
  }));
}

/** @param {Result} result */
export function premiseTable({ premises, excused_breaches: excusedBreaches, violations }) {
  const heads = ['premise', 'draws', 'failed', 'expected at most', 'runs with a failure', 'excused', ''];
  return table('premises', heads, premises.map((premise) => [
    premise.invariant,
    numeral(premise.draws),
    numeral(premise.failures),
    premise.expected < 1 ? premise.expected.toPrecision(2) : numeral(premise.expected),
    numeral(premise.failing_runs),
    excusedBreaches.filter((excused) => excused.premise === premise.invariant)
      .map(({ invariant, runs }) => `${invariant} in ${counted(runs, 'run')}`).join(', ') || 'nothing',
    refutation(premise.invariant, violations),
  ]));
}

/** @param {Result} result */
export function situationTable({ reached, runs }) {
  return table('situations', ['situation', 'runs', ''], Object.entries(reached).map(([name, count]) => [
    name,
    count > 0 ? numeral(count) : html('span', { class: 'doubt' }, 'never'),
    gauge(count / Math.max(runs, 1)),
  ]));
}
