// The JSON report of docs/formats.md, with what report_page.cpp adds as `page`.

/**
 * @typedef {object} Result
 * @property {string} protocol
 * @property {string} verdict
 * @property {string | null} no_verdict_because
 * @property {boolean} interrupted
 * @property {boolean} fail_fast
 * @property {number | null} planned_runs
 * @property {string} variant
 * @property {string} crypto
 * @property {string | null} adversary
 * @property {Record<string, string>} settings
 * @property {string} seed
 * @property {number} nodes
 * @property {number} corrupt_share
 * @property {number} runs
 * @property {number} held
 * @property {number} excused
 * @property {number} violated
 * @property {number} events
 * @property {string} digest
 * @property {number} multicasts
 * @property {number} confirmed_blocks
 * @property {number} confirmation_ticks
 * @property {Record<string, number>} reached
 * @property {{invariant: string, statement: string, explanation: string, runs: number, fault: string | null}[]}
 *   violations
 * @property {Claim[]} claims
 * @property {Premise[]} premises
 * @property {{invariant: string, premise: string | null, runs: number}[]} excused_breaches
 * @property {{invariant: string, runs: number, example_run: string | null, failed_premise: string}[]} excuses
 * @property {Measure[]} measures
 * @property {number[]} runs_by_multicasts By the bit width of a run's count.
 * @property {string[]} warnings
 * @property {Extras} page
 *
 * @typedef {{invariant: string, at_least: number, trials: number, successes: number, refuted: boolean}} Claim
 *
 * @typedef {{invariant: string, draws: number, failures: number, failing_runs: number, expected: number}} Premise
 *
 * @typedef {object} Extras
 * @property {string | null} excused How many runs were, and how many were to be expected.
 * @property {string} source
 * @property {{name: string, statement: string}[]} invariants
 * @property {{setup: string, story: string, command: string | null}[]} stories One for each violation.
 *
 * @typedef {object} Measure
 * @property {string} invariant
 * @property {string} unit
 * @property {string} sum_of_values
 * @property {string} sum_of_bounds
 * @property {number[]} bins Equal parts of the bound, and last what lies beyond it.
 */

export {};
