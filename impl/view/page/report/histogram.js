// A bar chart of counts.
import { svg } from '../common/dom.js';
import { numeral } from '../common/numbers.js';

/**
 * @typedef {object} Histogram
 * @property {{count: number, words: string}[]} bars
 * @property {{at: number, words: string}[]} ticks `at` counts bars from the left edge.
 * @property {string} axis
 * @property {number} [bound] The edge beyond which bars break the bound.
 */

const PLOT = { width: 340, height: 166, left: 52, right: 328, top: 18, bottom: 128 };
// So that one run among millions still shows.
const LEAST_BAR = 1.5;

/** @param {Histogram} histogram */
export function drawHistogram({ bars, ticks, axis, bound }) {
  const { width, height, left, right, top, bottom } = PLOT;
  const most = Math.max(1, ...bars.map((bar) => bar.count));
  const step = (right - left) / bars.length;
  /** @param {number} at */
  const x = (at) => left + at * step;
  const rectangles = bars.map(({ count, words }, index) => {
    const tall = Math.max(LEAST_BAR, ((bottom - top) * count) / most);
    const kind = bound !== undefined && index >= bound ? 'bar beyond' : 'bar';
    return count > 0 && svg('rect',
      { class: kind, x: x(index) + 0.5, y: bottom - tall, width: step - 1, height: tall, 'data-count': count },
      svg('title', {}, `${numeral(count)}: ${words}`));
  });
  return svg('svg', { viewBox: `0 0 ${width} ${height}`, role: 'img', 'aria-label': `Histogram of ${axis}` },
    svg('path', { class: 'grid', d: `M${left} ${top}H${right}M${left} ${bottom}H${right}` }),
    svg('text', { class: 'end', x: left - 5, y: top + 3 }, compact(most)),
    svg('text', { class: 'end', x: left - 5, y: bottom + 3 }, '0'),
    ...rectangles,
    ...ticks.flatMap(({ at, words }) => [
      svg('path', { class: 'grid', d: `M${x(at)} ${bottom}v4` }),
      svg('text', { x: x(at), y: bottom + 15 }, words),
    ]),
    bound !== undefined && svg('path', { class: 'bound', d: `M${x(bound)} ${top - 4}V${bottom}` }),
    bound !== undefined && svg('text', { class: 'bound-name', x: x(bound), y: top - 8 }, 'bound'),
    svg('text', { x: (left + right) / 2, y: height - 5 }, axis));
}

/** @param {number} value */
export function compact(value) {
  if (value < 1e4) return numeral(value);
  return value.toLocaleString('en', { notation: 'compact', maximumSignificantDigits: 3 });
}
