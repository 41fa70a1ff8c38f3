// The run, indexed for the questions that the page asks at every key press.
import { DEED, EVENT, NONE } from './data.js';
import { countUpTo, firstWhere } from './search.js';

/** @typedef {{type: string, subject: number, time: number}} Deed */

export class Run {
  /** @param {import('./data.js').RunData} data */
  constructor(data) {
    const { moments, letters, deeds, phrases } = data.events;
    this.data = data;
    this.phrases = phrases;
    this.letters = letters;
    this.length = moments.type.length;
    this.nodes = data.stakes.length;
    this.type = moments.type;
    this.node = moments.node;
    this.subject = moments.subject;
    this.time = new Float64Array(this.length);
    /** For a receipt, the event that sent the letter. */
    this.source = new Int32Array(this.length).fill(NONE);
    /** For a receipt, the adversary's delivery or the honest step that passed the letter on. */
    this.via = new Int32Array(this.length).fill(NONE);
    /** @type {number[][]} */
    this.eventsOf = data.stakes.map(() => []);
    /** @type {number[]} */
    this.networkMoves = [];
    for (let event = 0, time = 0; event < this.length; event++) {
      this.time[event] = time += moments.gap[event];
      if (this.type[event] === EVENT.receive) this.source[event] = letters.moment[this.subject[event]];
      if (moments.via[event] > 0) this.via[event] = event - moments.via[event];
      (this.eventsOf[this.node[event]] ?? this.networkMoves).push(event);
    }

    this.firstDeed = new Int32Array(this.length + 1);
    this.sends = new Uint8Array(this.length);
    this.outputs = new Uint8Array(this.length);
    /** @type {number[][]} The events with an output that is not routine. */
    this.outputsOf = data.stakes.map(() => []);
    deeds.moment.forEach((event, deed) => {
      this.firstDeed[event + 1]++;
      if (deeds.type[deed] === DEED.multicast) this.sends[event] = 1;
      if (deeds.type[deed] !== DEED.output || this.outputs[event]) return;
      this.outputs[event] = 1;
      this.outputsOf[this.node[event]].push(event);
    });
    for (let event = 0; event < this.length; event++) this.firstDeed[event + 1] += this.firstDeed[event];

    /** @type {import('./data.js').Absence[][]} */
    this.absencesOf = data.stakes.map(() => []);
    for (const absence of data.absences) this.absencesOf[absence.node].push(absence);
    /** The phrases that are kinds of message, in order of first use. */
    this.kinds = [...new Set(letters.kind)];
  }

  /** @type {(event: number) => Deed[]} */
  deedsOf(event) {
    const { type, subject, time } = this.data.events.deeds;
    const found = [];
    for (let deed = this.firstDeed[event]; deed < this.firstDeed[event + 1]; deed++) {
      found.push({ type: type[deed], subject: subject[deed], time: time[deed] });
    }
    return found;
  }

  /**
   * Whether it is the adversary's alone. An input is also the node's.
   * @param {number} event
   */
  isMove(event) {
    const type = this.type[event];
    return type === EVENT.inject || type === EVENT.corrupt || type === EVENT.move;
  }

  /**
   * Where a receipt's arrow starts: at whoever passed the letter on, or else at its sender.
   * @param {number} event
   */
  originOf(event) {
    const via = this.via[event];
    return via !== NONE && !this.isMove(via) ? via : this.source[event];
  }

  /** @type {(node: number, event: number) => import('./data.js').Absence | undefined} */
  absenceAt(node, event) {
    const absences = this.absencesOf[node];
    const latest = absences[firstWhere(absences.length, (index) => absences[index].first > event) - 1];
    return latest && event < latest.end ? latest : undefined;
  }

  /**
   * The words of the node's latest output up to this event.
   * @type {(node: number, event: number) => string | undefined}
   */
  latestOutput(node, event) {
    const latest = this.outputsOf[node][countUpTo(this.outputsOf[node], event) - 1];
    return latest === undefined ? undefined : this.outputsAt(latest).pop();
  }

  /** @param {number} event */
  outputsAt(event) {
    return this.deedsOf(event).filter((deed) => deed.type === DEED.output).map((deed) => this.phrases[deed.subject]);
  }
}
