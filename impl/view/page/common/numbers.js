// Numbers in words, the same in every locale.

const GROUPED = new Intl.NumberFormat('en', { maximumFractionDigits: 1 });

/** @param {number} value */
export function numeral(value) {
  return GROUPED.format(value);
}

/** @type {(count: number, noun: string) => string} */
export function counted(count, noun) {
  return `${numeral(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** @param {number} share */
export function percent(share) {
  return share > 0 && share < 0.001 ? 'under 0.1%' : `${numeral(100 * share)}%`;
}

/** @param {number[]} values */
export function sum(values) {
  return values.reduce((total, value) => total + value, 0);
}
