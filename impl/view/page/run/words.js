// Events and deeds in words.
import { DEED, EVENT } from './data.js';

/** @typedef {import('./run.js').Run} Run */

/**
 * "node 3" or "nodes 0-2,5", cut to a readable length.
 * @param {Iterable<number>} nodes
 */
export function nodeNames(nodes) {
  const sorted = [...nodes].sort((a, b) => a - b);
  const ranges = [];
  for (let first = 0, last = 0; first < sorted.length; first = ++last) {
    while (sorted[last + 1] === sorted[last] + 1) last++;
    ranges.push(first === last ? `${sorted[first]}` : `${sorted[first]}-${sorted[last]}`);
  }
  if (ranges.length > 10) return `${sorted.length} nodes: ${ranges.slice(0, 8).join(',')},…`;
  return sorted.length === 0 ? 'nobody' : `${sorted.length === 1 ? 'node' : 'nodes'} ${ranges.join(',')}`;
}

/** @type {(run: Run, letter: number) => string} */
export function letterWords(run, letter) {
  return run.phrases[run.letters.phrase[letter]];
}

/** @type {(run: Run, event: number) => string} */
export function eventWords(run, event) {
  const who = `node ${run.node[event]}`;
  const subject = run.subject[event];
  switch (run.type[event]) {
    case EVENT.start: return `${who} starts`;
    case EVENT.wake: return `${who} wakes`;
    case EVENT.input: return `${who} is given ${run.phrases[subject]}`;
    case EVENT.timeout: return `${who}'s timer ${run.phrases[subject]} goes off`;
    case EVENT.receive: return `${who} gets ${letterWords(run, subject)} from node ${run.node[run.source[event]]}`;
    default: return run.phrases[subject];
  }
}

/** @type {(run: Run, deed: import('./run.js').Deed) => string} */
export function deedWords(run, { type, subject, time }) {
  switch (type) {
    case DEED.multicast: return `sends ${letterWords(run, subject)}`;
    case DEED.relay: return `relays ${run.phrases[subject]}`;
    case DEED.decline: return 'declines it, for want of room';
    case DEED.timer: return `sets timer ${run.phrases[subject]} for time ${time}`;
    case DEED.vdf: return `starts a VDF, as timer ${run.phrases[subject]}, until time ${time}`;
    case DEED.erase: return `erases ${run.phrases[subject]}`;
    case DEED.sleep: return `rests until time ${time}`;
    default: return `outputs ${run.phrases[subject]}`;
  }
}

/**
 * An event by its first output, if it has one.
 * @type {(run: Run, event: number) => string}
 */
export function headline(run, event) {
  return run.outputs[event] ? `node ${run.node[event]} outputs ${run.outputsAt(event)[0]}` : eventWords(run, event);
}

/** @type {(words: string, most: number) => string} */
export function clipped(words, most) {
  return words.length > most ? `${words.slice(0, most - 1)}…` : words;
}

/**
 * The name of an offending event: A, B, …
 * @param {number} index
 */
export function offenderName(index) {
  return String.fromCharCode('A'.charCodeAt(0) + index);
}

/** @type {(run: Run, event: number) => string} */
export function wholeEventWords(run, event) {
  return [eventWords(run, event), ...run.deedsOf(event).map((deed) => deedWords(run, deed))].join('; ');
}

/** @param {import('./data.js').Absence | undefined} absence */
export function statusWords(absence) {
  if (!absence) return 'honest, awake';
  return `${absence.why} since time ${absence.from}${absence.until === null ? '' : `, until ${absence.until}`}`;
}
