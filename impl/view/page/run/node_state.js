// A node's state as seen from outside: what has gone in and come out. Its variables are its own.
import { DEED, EVENT } from './data.js';
import { countUpTo } from './search.js';

/** @typedef {import('./run.js').Run} Run */
/** @typedef {{event: number, phrase: number}} Entry */
/** @typedef {{event: number, phrase: number, due: number, isVdf: boolean}} Timer */

const MOST_TALLIES = 6;

/** @type {(counts: Map<number, number>, key: number) => void} */
function countIn(counts, key) {
  counts.set(key, (counts.get(key) ?? 0) + 1);
}

export class NodeState {
  /**
   * The state after the event `cursor`.
   * @param {Run} run
   * @param {number} node
   * @param {number} cursor
   */
  constructor(run, node, cursor) {
    this.run = run;
    /** @type {Entry[]} */ this.inputs = [];
    /** @type {Entry[]} */ this.sent = [];
    /** @type {Entry[]} */ this.outputs = [];
    /** @type {Entry[]} */ this.routine = [];
    /** @type {Entry[]} */ this.erased = [];
    /** @type {Entry[]} */ this.moves = [];
    /** @type {Timer[]} */ this.timers = [];
    /** @type {number[]} */ this.receipts = [];
    /** @type {Map<number, number>} */ this.receivedByKind = new Map();
    const own = run.eventsOf[node];
    for (const event of own.slice(0, countUpTo(own, cursor))) this.take(event);
    this.timers.sort((a, b) => b.due - a.due);
  }

  /** @param {number} event */
  take(event) {
    const { run } = this;
    const type = run.type[event];
    const phrase = run.subject[event];
    const deeds = run.deedsOf(event);
    if (run.isMove(event)) this.moves.push({ event, phrase });
    if (type === EVENT.input) this.inputs.push({ event, phrase });
    if (type === EVENT.timeout) this.ring(phrase);
    if (type === EVENT.corrupt) this.timers = [];
    if (type === EVENT.receive && !deeds.some((deed) => deed.type === DEED.decline)) {
      this.receipts.push(event);
      countIn(this.receivedByKind, run.letters.kind[run.subject[event]]);
    }
    for (const { type: act, subject, time } of deeds) {
      if (act === DEED.multicast) this.sent.push({ event, phrase: run.letters.phrase[subject] });
      if (act === DEED.output) this.outputs.push({ event, phrase: subject });
      if (act === DEED.routine) this.routine.push({ event, phrase: subject });
      if (act === DEED.erase) this.erased.push({ event, phrase: subject });
      if (act === DEED.timer || act === DEED.vdf) {
        this.timers.push({ event, phrase: subject, due: time, isVdf: act === DEED.vdf });
      }
    }
  }

  /**
   * Of several timers with one name, the earliest has gone off.
   * @param {number} name
   */
  ring(name) {
    const [earliest] = this.timers.filter((timer) => timer.phrase === name).sort((a, b) => a.due - b.due);
    this.timers = this.timers.filter((timer) => timer !== earliest);
  }

  /** The messages received last, the newest first, each with all who have sent one that reads the same. */
  tallies() {
    const { run } = this;
    /** @type {Map<number, Entry & {senders: Set<number>}>} */
    const found = new Map();
    for (let index = this.receipts.length - 1; index >= 0; index--) {
      const event = this.receipts[index];
      const phrase = run.letters.phrase[run.subject[event]];
      if (!found.has(phrase) && found.size < MOST_TALLIES) found.set(phrase, { event, phrase, senders: new Set() });
      found.get(phrase)?.senders.add(run.node[run.source[event]]);
    }
    return [...found.values()];
  }
}
