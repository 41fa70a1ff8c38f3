// One honest party of YABBA (Enig, 6). The numbered steps are those of docs/adapters.md.
"use strict";

const PROPOSAL = "bit-proposal";
const DOUBLE = "double-proposal";
const BITS = [0, 1];

/**
 * @typedef {number | null} Bit
 * @typedef {{kind: string, from: number, round: number, attempt: number, phase: number, bit?: Bit}} Message
 * @typedef {{seats: number, priority: string}} Attested
 * @typedef {{message: Message, bit: Bit, seats: number, priority: bigint}} Vote
 * @typedef {{type: "input", message: {value: string, start: number}} | {type: "start" | "wake"}
 *   | {type: "message", message: Message, attested: Attested} | {type: "timeout", timer: number}} NodeEvent
 * @typedef {{type: "seal" | "relay" | "output", message: object}
 *   | {type: "timer", delay: number, timer: number}} Action
 * @typedef {{n: number, t: number, values: number, wait: (phase: number) => number}} Rules
 */

class Party {
  /**
   * @param {number} self
   * @param {Rules} rules
   */
  constructor(self, rules) {
    this.self = self;
    this.rules = rules;
    this.quorum = rules.n - rules.t;
    this.input = 0;
    this.startDelay = 0;
    this.done = false;
    /** 0 until the wait to start is over. */
    this.phase = 0;
    this.progress = newProgress();
    /** @type {Set<string>} */
    this.held = new Set();
    /** @type {Vote[]} Not yet justified. */
    this.pending = [];
    /** @type {Map<number, Vote[]>} By phase. */
    this.recorded = new Map();
    /** @type {(() => void)[]} What each timer does, by its number. */
    this.timers = [];
    /** @type {Action[]} */
    this.actions = [];
  }

  /**
   * @param {NodeEvent} event
   * @returns {Action[]}
   */
  handle(event) {
    if (this.done) return [];
    this.actions = [];
    switch (event.type) {
      case "input":
        this.input = Number(BigInt(event.message.value) % 2n);
        this.startDelay = event.message.start;
        break;
      case "start":
        if (this.startDelay === 0) this.enter(1, this.input);
        else this.after(this.startDelay, () => this.enter(1, this.input));
        break;
      case "message":
        this.receive(event.message, event.attested);
        break;
      case "timeout":
        if (!this.timers[event.timer]) throw new Error(`timer ${event.timer} was never set`);
        this.timers[event.timer]();
        break;
      case "wake":
        break;
      default:
        throw new Error(`unknown event ${JSON.stringify(event)}`);
    }
    while (this.phase > 0 && !this.done && this.act());
    return this.actions;
  }

  /**
   * @param {Message} message
   * @param {Attested} attested
   */
  receive(message, { seats, priority }) {
    const bit = message.bit ?? null;
    const key = `${message.kind} ${message.phase} ${bit} ${message.from}`;
    if (seats === 0 || this.held.has(key)) return;
    this.pending.push({ message, bit, seats, priority: BigInt(priority) });
    this.held.add(key);
    // Recording one message may justify others.
    for (let next; (next = this.pending.findIndex((vote) => this.justified(vote))) >= 0; ) {
      this.record(this.pending.splice(next, 1)[0]);
    }
  }

  /** @param {Vote} vote */
  record(vote) {
    const { phase } = vote.message;
    this.recorded.set(phase, [...(this.recorded.get(phase) ?? []), vote]);
    this.actions.push({ type: "relay", message: vote.message });
  }

  /**
   * @param {Vote} vote
   * @returns {boolean}
   */
  justified({ message: { kind, phase }, bit }) {
    const { t, values } = this.rules;
    if (kind === DOUBLE) {
      if (bit === null) return BITS.every((b) => this.count(PROPOSAL, phase, b) > 0);
      return this.hasQuorum(PROPOSAL, phase, bit);
    }
    if (phase === 1) return bit !== null && bit < values;
    if (this.count(DOUBLE, phase - 1, bit) > 0) return true;
    return this.count(PROPOSAL, phase - 1, bit) > t && this.hasQuorum(DOUBLE, phase - 1, null);
  }

  /**
   * Takes the first step that applies.
   * @returns {boolean} Whether there was one.
   */
  act() {
    const { phase, progress } = this;
    const phases = [...this.recorded.keys()].sort((a, b) => a - b);

    // 1. Output.
    for (const k of phases) {
      const agreed = BITS.find((b) => this.hasQuorum(DOUBLE, k, b));
      if (agreed === undefined) continue;
      this.actions.push({ type: "output", message: { kind: "agreed", round: 1, attempt: 1, bit: String(agreed) } });
      this.done = true;
      return true;
    }

    // 2. Catch up.
    const later = phases.find((k) => k > phase && this.hasQuorum(PROPOSAL, k));
    if (later !== undefined) {
      this.enter(later, this.count(PROPOSAL, later, 1) > this.count(PROPOSAL, later, 0) ? 1 : 0);
      return true;
    }

    if (!this.hasQuorum(PROPOSAL, phase)) return false;
    const isCertain = (/** @type {number} */ b) =>
      this.hasQuorum(PROPOSAL, phase, b) && this.count(PROPOSAL, phase, 1 - b) <= this.rules.t;
    const certain = progress.doubledBit ?? BITS.find(isCertain) ?? null;

    // 3. Wait. A timer that outlives its phase marks only that phase's progress.
    if (certain === null && !progress.timersSet) {
      progress.timersSet = true;
      const wait = this.rules.wait(phase);
      this.after(wait, () => (progress.shortEnded = true));
      this.after(3 * wait, () => (progress.longEnded = true));
      return true;
    }

    // 4. Double-propose.
    if (!progress.doubled && (certain !== null || progress.shortEnded)) {
      progress.doubled = true;
      progress.doubledBit = certain;
      this.seal(DOUBLE, certain);
      return true;
    }

    // 5. Move on.
    if (progress.doubled && this.hasQuorum(DOUBLE, phase) && (certain !== null || progress.longEnded)) {
      this.enter(phase + 1, certain ?? this.nextBit());
      return true;
    }
    return false;
  }

  /** @returns {number} Step 5's bit, when none is certain. */
  nextBit() {
    const doubled = BITS.find((b) => this.count(DOUBLE, this.phase, b) > 0);
    if (doubled !== undefined && !this.hasQuorum(DOUBLE, this.phase, null)) return doubled;
    if (this.count(PROPOSAL, this.phase, 1) <= this.rules.t) return 0;
    if (this.count(PROPOSAL, this.phase, 0) <= this.rules.t) return 1;
    const best = this.votes(DOUBLE, this.phase).reduce((a, b) => (b.priority > a.priority ? b : a));
    return Number(best.priority % 2n);
  }

  /**
   * @param {number} phase
   * @param {number} bit
   */
  enter(phase, bit) {
    this.phase = phase;
    this.progress = newProgress();
    this.seal(PROPOSAL, bit);
  }

  /**
   * @param {string} kind
   * @param {Bit} bit
   */
  seal(kind, bit) {
    const message = { kind, from: this.self, round: 1, attempt: 1, phase: this.phase, bit };
    this.actions.push({ type: "seal", message });
  }

  /**
   * @param {number} delay
   * @param {() => void} effect
   */
  after(delay, effect) {
    this.actions.push({ type: "timer", delay, timer: this.timers.length });
    this.timers.push(effect);
  }

  /**
   * @param {string} kind
   * @param {number} phase
   * @param {Bit} [bit] Any, if left out.
   * @returns {Vote[]}
   */
  votes(kind, phase, bit) {
    const all = this.recorded.get(phase) ?? [];
    return all.filter((vote) => vote.message.kind === kind && (bit === undefined || vote.bit === bit));
  }

  /**
   * @param {string} kind
   * @param {number} phase
   * @param {Bit} [bit]
   * @returns {number} Seats. A sender of two bits counts once.
   */
  count(kind, phase, bit) {
    const senders = new Map(this.votes(kind, phase, bit).map((vote) => [vote.message.from, vote.seats]));
    return [...senders.values()].reduce((sum, seats) => sum + seats, 0);
  }

  /**
   * @param {string} kind
   * @param {number} phase
   * @param {Bit} [bit]
   * @returns {boolean}
   */
  hasQuorum(kind, phase, bit) {
    return this.count(kind, phase, bit) >= this.quorum;
  }
}

/** @returns {{timersSet: boolean, shortEnded: boolean, longEnded: boolean, doubled: boolean, doubledBit: Bit}} */
function newProgress() {
  return { timersSet: false, shortEnded: false, longEnded: false, doubled: false, doubledBit: null };
}

module.exports = { Party };
