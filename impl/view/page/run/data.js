// What run_page.cpp and event_columns.cpp write. An event, or "moment", is named by its index.

/**
 * @typedef {object} RunData
 * @property {string} protocol
 * @property {string} source
 * @property {string} path
 * @property {string} variant
 * @property {string} crypto
 * @property {string} adversary
 * @property {string[]} settings
 * @property {string[]} stakes One for each node, in decimal.
 * @property {string} verdict
 * @property {number} invariants
 * @property {number} moves
 * @property {string[]} warnings
 * @property {Finding | null} finding
 * @property {Network} network
 * @property {Absence[]} absences By node, and then by time.
 * @property {TreeData | null} tree
 * @property {Events} events
 *
 * @typedef {object} Events
 * @property {string[]} phrases
 * @property {{type: string, gap: number[], node: number[], subject: number[], via: number[]}} moments `gap` is the time
 *     since the moment before, and `via` the distance back. A receipt's subject is a letter, and any other a phrase.
 * @property {{moment: number[], kind: number[], phrase: number[]}} letters
 * @property {{type: string, moment: number[], subject: number[], time: number[]}} deeds A multicast's subject is a
 *     letter, and any other a phrase.
 *
 * @typedef {{invariant: string, statement: string, explanation: string, failedPremise: string | null}} Breach
 * @typedef {object} Finding
 * @property {Breach} breach
 * @property {Breach[]} others
 * @property {number | null} tipping
 * @property {{moment: number, reason: string}[]} offenders
 * @property {number[]} blocks
 * @property {number[]} needed
 * @property {boolean} isMinimal
 *
 * @typedef {{from: number, until: number}} Period
 * @typedef {Period & {side: number[]}} Partition
 * @typedef {{partition: Partition | null, asynchrony: Period[], gst: number, stableFrom: number}} Network
 * @typedef {{node: number, why: string, from: number, until: number | null, first: number, end: number}} Absence
 *
 * @typedef {object} Block
 * @property {string} name
 * @property {string} id
 * @property {number} parent
 * @property {string} note
 * @property {number | null} maker
 * @property {number | null} seen
 * @property {number | null} held
 * @property {number | null} final
 * @typedef {[moment: number, block: number]} Mark
 * @typedef {{finality: string, strays: number, blocks: Block[], tips: Mark[], finals: Mark[]}} TreeData
 */

export const EVENT = {
  start: 's', receive: 'r', timeout: 't', input: 'i', wake: 'w', inject: 'j', corrupt: 'c', move: 'm',
};

export const DEED = {
  multicast: 'm', relay: 'r', decline: 'd', timer: 't', vdf: 'v', erase: 'e', sleep: 's', output: 'o', routine: 'n',
};

/** The node of a move that concerns no single one. Also: no such event. */
export const NONE = -1;
