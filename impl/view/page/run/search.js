// Binary search.

/**
 * The first index below `length` at which `holds` is true, or `length`. It must stay true from there on.
 * @type {(length: number, holds: (index: number) => boolean) => number}
 */
export function firstWhere(length, holds) {
  let low = 0;
  for (let high = length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/**
 * How many of the rising values are at most `limit`.
 * @type {(values: ArrayLike<number>, limit: number) => number}
 */
export function countUpTo(values, limit) {
  return firstWhere(values.length, (index) => values[index] > limit);
}
