// Latency and messages, beside the paper's bounds where it has any.
import { html } from '../common/dom.js';
import { counted, numeral, percent, sum } from '../common/numbers.js';
import { compact, drawHistogram } from './histogram.js';

/** @typedef {import('./data.js').Result} Result */

/** @type {(measure: import('./data.js').Measure, result: Result) => HTMLElement} */
function measurePlot({ invariant, unit, sum_of_values: values, sum_of_bounds: bounds, bins }, { page }) {
  const statement = page.invariants.find(({ name }) => name === invariant)?.statement ?? null;
  const parts = bins.length - 1;
  const total = sum(bins);
  const beyond = bins[parts];
  const highest = Math.max(...bins.map((count, bin) => (count > 0 ? bin + 1 : 0)));
  const bars = bins.map((count, bin) => ({
    count,
    words: bin === parts ? 'beyond the bound' : `${percent(bin / parts)} to ${percent((bin + 1) / parts)} of the bound`,
  }));
  const ticks = [0, 0.25, 0.5, 0.75, 1].map((share) => ({ at: share * parts, words: percent(share) }));
  return html('figure', { 'data-measure': invariant },
    html('h4', {}, `${unit === 'multicasts' ? 'Messages' : 'Latency'}: ${invariant}`),
    drawHistogram({ bars, ticks, axis: `${unit}, as a share of the bound`, bound: parts }),
    html('figcaption', {},
      html('p', {},
        `Mean ${numeral(Number(values) / total)} ${unit} against a mean bound of ${numeral(Number(bounds) / total)}, `,
        `in ${counted(total, 'case')}. `,
        beyond > 0
          ? html('b', { class: 'bad' }, `${numeral(beyond)} went beyond it.`)
          : `None passed ${percent(highest / parts)} of its bound.`),
      html('p', { class: 'faint' }, statement)));
}

/** @param {Result} result */
function multicastPlot({ runs_by_multicasts: byWidth, multicasts, runs, confirmed_blocks: blocks }) {
  const widths = byWidth.flatMap((count, width) => (count > 0 ? [width] : []));
  const first = Math.max(0, Math.min(...widths) - 2);
  /** @param {number} width */
  const least = (width) => (width === 0 ? 0 : 2 ** (width - 1));
  const bars = [...byWidth.slice(first), 0, 0].map((count, bar) => ({
    count,
    words: `${numeral(least(first + bar))} to ${numeral(least(first + bar + 1) - 1)} multicasts`,
  }));
  const every = Math.ceil(bars.length / 6);
  const ticks = bars.map((_, at) => ({ at, words: compact(least(first + at)) })).filter(({ at }) => at % every === 0);
  return html('figure', { 'data-plot': 'multicasts' },
    html('h4', {}, 'Messages: runs by their honest multicasts'),
    drawHistogram({ bars, ticks, axis: 'multicasts in a run (log scale)' }),
    html('figcaption', {}, `Mean ${numeral(multicasts / runs)} a run`,
      blocks > 0 && `, and ${numeral(multicasts / blocks)} for each final block`, '. Relays are not counted.'));
}

/** @param {Result} result */
export function plotSections(result) {
  const { measures, runs, confirmed_blocks: blocks, confirmation_ticks: ticks } = result;
  if (runs === 0) return [];
  const latencies = measures.filter(({ unit }) => unit !== 'multicasts');
  const counts = measures.filter(({ unit }) => unit === 'multicasts');
  /** @param {string} what */
  const noBound = (what) => html('p', { class: 'faint no-bound' },
    `No bound on ${what} is drawn: the paper has none that the observer measures in these runs.`);
  return [
    html('h3', {}, 'Latency and messages'),
    blocks > 0 && html('p', {},
      `${counted(blocks, 'block')} became final, on average ${numeral(ticks / blocks)} ticks after being proposed.`),
    latencies.length === 0 && noBound('latency'),
    counts.length === 0 && noBound('messages'),
    html('div', { class: 'plots' },
      ...[...latencies, ...counts].map((measure) => measurePlot(measure, result)), multicastPlot(result)),
  ];
}
