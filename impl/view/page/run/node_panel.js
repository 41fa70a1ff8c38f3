// The state of the chosen node, and of all nodes in brief, after the current event.
import { button, byId, fill, html } from '../common/dom.js';
import { numeral, percent, sum } from '../common/numbers.js';
import { eventLink } from './links.js';
import { NodeState } from './node_state.js';
import { nodeNames, statusWords } from './words.js';

/** @typedef {import('./session.js').Session} Session */
/** @typedef {import('../common/dom.js').Child} Child */

const MOST_ENTRIES = 3;
const MOST_GROUPS = 12;

/** @type {(session: Session, tree: import('./tree.js').Tree | null) => void} */
export function mountNodePanels(session, tree) {
  const { run } = session;
  const { stakes } = run.data;
  const total = sum(stakes.map(Number));
  session.onChoice(() => {
    const { node, cursor } = session;
    const absence = run.absenceAt(node, cursor);
    /** @param {'tips' | 'finals'} marks */
    const blockWords = (marks) => {
      const block = tree?.latest(marks, node, cursor) ?? 0;
      return `${tree?.blocks[block].name} at height ${tree?.height[block]}`;
    };
    fill(byId('node-name'), `Node ${node} `,
      html('span', { id: 'status', class: absence?.why === 'corrupt' ? 'bad' : 'faint' }, statusWords(absence)));
    fill(
      byId('state'),
      ...stateRow('stake', `${stakes[node]} (${percent(Number(stakes[node]) / total)}) at the start`),
      ...stateRow('chain', tree !== null && absence?.why !== 'corrupt' &&
        `tip ${blockWords('tips')}; final ${blockWords('finals')}`),
      ...stateRows(session, new NodeState(run, node, cursor)),
    );
    fill(byId('groups'), ...nodeGroups(session));
  });
}

/**
 * Nothing if it would be empty.
 * @type {(name: string, ...children: Child[]) => Child[]}
 */
function stateRow(name, ...children) {
  return children.some(Boolean) ? [html('dt', {}, name), html('dd', { 'data-row': name }, ...children)] : [];
}

/** @type {(session: Session, state: NodeState) => Child[]} */
function stateRows(session, state) {
  const { phrases } = session.run;
  /** @param {number} count */
  const rest = (count) =>
    count > MOST_ENTRIES && html('p', { class: 'faint' }, `and ${numeral(count - MOST_ENTRIES)} more`);
  /** @param {import('./node_state.js').Entry[]} entries */
  const latest = (entries) => [
    ...entries.slice(-MOST_ENTRIES).reverse().map(({ event, phrase }) => eventLink(session, event, phrases[phrase])),
    rest(entries.length),
  ];
  const kinds = [...state.receivedByKind].map(([kind, count]) => `${numeral(count)}× ${phrases[kind]}`);
  const tallies = state.tallies().map(({ event, phrase, senders }) => eventLink(session, event,
    html('b', {}, `${senders.size}× `), phrases[phrase],
    html('span', { class: 'faint' }, ` from ${nodeNames(senders)}`)));
  const timers = state.timers.slice(-MOST_ENTRIES).reverse().map(({ event, phrase, due, isVdf }) =>
    eventLink(session, event, `${isVdf ? 'VDF' : 'timer'} ${phrases[phrase]}, due at ${due}`));
  return [
    ...stateRow('adversary', ...latest(state.moves)),
    ...stateRow('output', ...latest(state.outputs)),
    ...stateRow('tallies', ...tallies),
    ...stateRow('received', kinds.join(', ')),
    ...stateRow('sent', ...latest(state.sent)),
    ...stateRow('timers', ...timers, rest(state.timers.length)),
    ...stateRow('given', ...latest(state.inputs)),
    ...stateRow('erased', ...latest(state.erased)),
    ...stateRow('reported', ...latest(state.routine)),
  ];
}

/**
 * Nodes share a line if they have the same status and latest output.
 * @param {Session} session
 */
function nodeGroups(session) {
  const { run, cursor } = session;
  /** @type {Map<string, number[]>} */
  const groups = new Map();
  for (let node = 0; node < run.nodes; node++) {
    const why = run.absenceAt(node, cursor)?.why;
    const output = run.latestOutput(node, cursor) ?? 'no output yet';
    const words = why === 'corrupt' ? why : why ? `${why}; ${output}` : output;
    if (!groups.get(words)?.push(node)) groups.set(words, [node]);
  }
  const lines = [...groups].sort((a, b) => b[1].length - a[1].length).slice(0, MOST_GROUPS).map(([words, nodes]) =>
    button(() => session.select(nodes[(nodes.indexOf(session.node) + 1) % nodes.length]),
      { class: words === 'corrupt' ? 'group bad' : 'group' }, html('b', {}, `${nodeNames(nodes)}: `), words));
  const more = groups.size - MOST_GROUPS;
  return [...lines, more > 0 && html('p', { class: 'faint' }, `and ${numeral(more)} more groups`)];
}
