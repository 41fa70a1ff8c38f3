// What could have led to an event.
import { NONE } from './data.js';

/**
 * Lamport's "happened before": 1 for the given events, and for each from which a chain of messages and of one node's
 * steps leads to one of them. What the adversary had seen before a move is not known, so a chain starts there.
 * @type {(run: import('./run.js').Run, events: number[]) => Uint8Array}
 */
export function causalPast(run, events) {
  const past = new Uint8Array(run.length);
  const reached = new Uint8Array(run.nodes);
  for (const event of events) past[event] = 1;
  for (let event = Math.max(NONE, ...events); event >= 0; event--) {
    const node = run.node[event];
    if (!past[event] && !reached[node]) continue;
    past[event] = 1;
    if (!run.isMove(event)) reached[node] = 1;
    if (run.source[event] !== NONE) past[run.source[event]] = 1;
    if (run.via[event] !== NONE) past[run.via[event]] = 1;
  }
  return past;
}
