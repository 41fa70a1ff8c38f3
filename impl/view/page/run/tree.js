// The block tree: where each block lies, and who follows it.
import { countUpTo } from './search.js';

/** @typedef {import('./data.js').Mark} Mark */
/** @typedef {{blocks: number[], height: number, row: number}} Cell One block, or a pile that led nowhere. */

const MOST_UNPILED = 2;

export class Tree {
  /**
   * @param {import('./run.js').Run} run
   * @param {import('./data.js').TreeData} data
   */
  constructor(run, data) {
    this.data = data;
    this.blocks = data.blocks;
    this.named = new Set(run.data.finding?.blocks);
    this.height = this.blocks.map(() => 0);
    /** @type {number[][]} */
    this.children = this.blocks.map(() => []);
    for (let block = 1; block < this.blocks.length; block++) {
      this.height[block] = this.height[this.blocks[block].parent] + 1;
      this.children[this.blocks[block].parent].push(block);
    }
    this.tips = marksByNode(run, data.tips);
    this.finals = marksByNode(run, data.finals);
    /** @type {Cell[][]} By height. */
    this.columns = [];
    /** @type {Cell[]} By block. */
    this.cellOf = [];
    this.rows = 0;
    this.arrange();
  }

  /** Each branch takes the first row that is free along its whole length. The final chain goes straight on. */
  arrange() {
    const { blocks, children, height } = this;
    const reach = [...height];
    for (let block = blocks.length - 1; block > 0; block--) {
      reach[blocks[block].parent] = Math.max(reach[blocks[block].parent], reach[block]);
    }
    /** @param {number} block */
    const standing = (block) => (blocks[block].final !== null ? 2 : blocks[block].held !== null ? 1 : 0);
    /** @param {number} block */
    const ledNowhere = (block) => standing(block) === 0 && children[block].length === 0 && !this.named.has(block);
    for (const siblings of children) siblings.sort((a, b) => standing(b) - standing(a) || reach[b] - reach[a] || a - b);

    /** @type {Set<number>[]} The rows in use at each height. */
    const used = [];
    for (const branches = [[0]]; branches.length > 0; ) {
      const path = [/** @type {number[]} */ (branches.pop())];
      const forks = [];
      for (let next; (next = children[path[path.length - 1][0]]).length > 0; ) {
        const idle = next.filter(ledNowhere);
        const groups = idle.length > MOST_UNPILED
          ? [...next.filter((block) => !ledNowhere(block)).map((block) => [block]), idle]
          : next.map((block) => [block]);
        path.push(groups[0]);
        forks.push(groups.slice(1).reverse());
      }
      let row = path[0][0] === 0 ? 0 : this.cellOf[blocks[path[0][0]].parent].row + 1;
      while (path.some((group) => used[height[group[0]]]?.has(row))) row++;
      for (const group of path) {
        const cell = { blocks: group, height: height[group[0]], row };
        (used[cell.height] ??= new Set()).add(row);
        (this.columns[cell.height] ??= []).push(cell);
        for (const block of group) this.cellOf[block] = cell;
      }
      this.rows = Math.max(this.rows, row + 1);
      for (const group of forks.flat()) branches.push(group);
    }
  }

  /** @type {(block: number, cursor: number) => 'unborn' | 'sent' | 'held' | 'final' | 'conflict'} */
  stateOf(block, cursor) {
    /** @param {number | null} moment */
    const isPast = (moment) => moment !== null && moment <= cursor;
    const { seen, held, final, parent } = this.blocks[block];
    if (block === 0) return 'final';
    if (isPast(final)) {
      const hasRival = this.children[parent].some((other) => other !== block && isPast(this.blocks[other].final));
      return hasRival ? 'conflict' : 'final';
    }
    return isPast(held) ? 'held' : isPast(seen) ? 'sent' : 'unborn';
  }

  /**
   * The block that the node marked last.
   * @type {(marks: 'tips' | 'finals', node: number, cursor: number) => number}
   */
  latest(marks, node, cursor) {
    const { moments, blocks } = this[marks][node];
    return blocks[countUpTo(moments, cursor) - 1] ?? 0;
  }
}

/** @type {(run: import('./run.js').Run, marks: Mark[]) => {moments: number[], blocks: number[]}[]} */
function marksByNode(run, marks) {
  /** @type {{moments: number[], blocks: number[]}[]} */
  const all = run.data.stakes.map(() => ({ moments: [], blocks: [] }));
  for (const [moment, block] of marks) {
    all[run.node[moment]].moments.push(moment);
    all[run.node[moment]].blocks.push(block);
  }
  return all;
}
