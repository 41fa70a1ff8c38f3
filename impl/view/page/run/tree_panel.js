// Draws the block tree as it stands at the current event. Only the part in view has elements.
import { byId, fill, svg } from '../common/dom.js';
import { counted } from '../common/numbers.js';
import { nodeNames } from './words.js';

/** @typedef {import('./session.js').Session} Session */
/** @typedef {import('./tree.js').Tree} Tree */
/** @typedef {import('./tree.js').Cell} Cell */

const MOST_NAMED_HEIGHTS = 40;
const WIDE_CELLS = { width: 66, height: 22, across: 96, down: 32, numbered: 1 };
const NARROW_CELLS = { width: 14, height: 14, across: 22, down: 26, numbered: 5 };
const TREE_MARGIN = { left: 12, top: 30 };

export class TreePanel {
  /**
   * @param {Session} session
   * @param {Tree} tree
   */
  constructor(session, tree) {
    this.session = session;
    this.tree = tree;
    this.size = tree.columns.length > MOST_NAMED_HEIGHTS ? NARROW_CELLS : WIDE_CELLS;
    this.window = byId('tree-window');
    this.picture = svg('svg', {
      width: TREE_MARGIN.left + tree.columns.length * this.size.across + 40,
      height: TREE_MARGIN.top + tree.rows * this.size.down,
    });
    const { finality, strays, blocks } = tree.data;
    byId('tree').hidden = false;
    byId('finality').textContent = `${counted(blocks.length - 1, 'block')}, valid or not. Final: ${finality}.` +
      (strays > 0 ? ` Left out, as no chain leads to them: ${strays}.` : '');
    fill(this.window, this.picture).addEventListener('scroll', () => this.paint());
    new ResizeObserver(() => this.paint()).observe(this.window);
    session.onChoice(() => {
      this.reveal();
      this.paint();
    });
  }

  /** @param {Cell} cell */
  cornerOf({ height, row }) {
    return { x: TREE_MARGIN.left + height * this.size.across, y: TREE_MARGIN.top + row * this.size.down };
  }

  /** At an offending event, the blocks that the finding names; otherwise the chosen node's tip. */
  reveal() {
    const { run, cursor, node, offenders } = this.session;
    const [named] = offenders.includes(cursor) ? this.tree.named : [];
    if (named === undefined && run.absenceAt(node, cursor)?.why === 'corrupt') return;
    const { x } = this.cornerOf(this.tree.cellOf[named ?? this.tree.latest('tips', node, cursor)]);
    const { scrollLeft, clientWidth } = this.window;
    if (x < scrollLeft || x + this.size.across > scrollLeft + clientWidth) this.window.scrollLeft = x - clientWidth / 2;
  }

  paint() {
    const { tree, size } = this;
    const { scrollLeft, scrollTop, clientWidth, clientHeight } = this.window;
    const first = Math.max(0, Math.floor(scrollLeft / size.across) - 1);
    const columns = tree.columns.slice(first, first + Math.ceil(clientWidth / size.across) + 3);
    const cells = columns.flat().filter((cell) => {
      const { y } = this.cornerOf(cell);
      return y > scrollTop - size.down && y < scrollTop + clientHeight + 8 * size.down;
    });
    const followers = this.followers();
    const heights = columns.map((_, index) => first + index).filter((height) => height % size.numbered === 0);
    fill(
      this.picture,
      ...heights.map((height) => svg('text',
        { class: 'height', x: TREE_MARGIN.left + height * size.across + size.width / 2, y: 10 }, `${height}`)),
      ...cells.filter((cell) => cell.height > 0).map((cell) => this.edge(cell)),
      ...cells.map((cell) => this.box(cell, followers.get(cell.blocks[0]) ?? [])),
    );
  }

  /** The honest nodes that have each block as their tip. */
  followers() {
    const { run, cursor } = this.session;
    /** @type {Map<number, number[]>} */
    const found = new Map();
    for (let node = 0; node < run.nodes; node++) {
      if (run.absenceAt(node, cursor)?.why === 'corrupt') continue;
      const tip = this.tree.latest('tips', node, cursor);
      if (!found.get(tip)?.push(node)) found.set(tip, [node]);
    }
    return found;
  }

  /** @param {Cell} cell */
  edge(cell) {
    const { tree, size } = this;
    const from = this.cornerOf(tree.cellOf[tree.blocks[cell.blocks[0]].parent]);
    const to = this.cornerOf(cell);
    const [left, middle, half] = [from.x + size.width, (from.x + size.width + to.x) / 2, size.height / 2];
    const d = `M${left} ${from.y + half}C${middle} ${from.y + half} ${middle} ${to.y + half} ${to.x} ${to.y + half}`;
    return svg('path', { class: `edge ${tree.stateOf(cell.blocks[0], this.session.cursor)}`, d });
  }

  /** @type {(cell: Cell, followers: number[]) => SVGElement} */
  box(cell, followers) {
    const { tree, size, session } = this;
    const [index] = cell.blocks;
    const block = tree.blocks[index];
    const { x, y } = this.cornerOf(cell);
    const isPile = cell.blocks.length > 1;
    const isCorrupt = !isPile && block.seen !== null && block.maker !== null && block.maker < session.run.nodes &&
      session.run.absenceAt(block.maker, block.seen)?.why === 'corrupt';
    const isEmpty = block.note.startsWith('empty');
    const classes = ['block', tree.stateOf(index, session.cursor), isPile && 'pile', tree.named.has(index) && 'named'];
    const made = svg(
      'g',
      { class: classes.filter(Boolean).join(' '), transform: `translate(${x} ${y})`, 'data-name': block.name },
      svg('title', {}, isPile ? this.pileWords(cell) : this.blockWords(index, followers)),
      tree.named.has(index) &&
        svg('rect', { class: 'halo', x: -4, y: -4, width: size.width + 8, height: size.height + 8, rx: 7 }),
      svg('rect', { class: 'body', width: size.width, height: size.height, rx: 4 }),
      size === WIDE_CELLS && svg('text', { x: size.width / 2, y: size.height / 2 },
        isPile ? `+${cell.blocks.length}` : `${isEmpty ? '∅' : ''}${block.name.slice(0, 8)}`),
      isCorrupt && svg('circle', { class: 'corrupt', cx: 0, cy: 0, r: 3.5 }),
      followers.length > 0 && svg('g', { class: followers.includes(session.node) ? 'tip own' : 'tip' },
        svg('circle', { cx: size.width, cy: 0, r: 8 }), svg('text', { x: size.width, y: 0 }, `${followers.length}`)),
    );
    made.addEventListener('click', () => session.goTo(block.seen ?? 0));
    return made;
  }

  /** @param {Cell} cell */
  pileWords({ blocks }) {
    const names = blocks.slice(0, 40).map((block) => this.tree.blocks[block].name);
    return `${counted(blocks.length, 'block')} that no honest node took: ${names.join(' ')}`;
  }

  /** @type {(index: number, followers: number[]) => string} */
  blockWords(index, followers) {
    const { name, id, note, maker, seen, final } = this.tree.blocks[index];
    const { time } = this.session.run;
    return [
      index === 0 ? 'the genesis' : `block ${name}${name === id ? '' : ` (as a number, ${id})`}`,
      note,
      maker !== null && `made by node ${maker}`,
      seen !== null && `first seen at time ${time[seen]}`,
      final !== null && `final at time ${time[final]}`,
      followers.length > 0 && `the tip of ${nodeNames(followers)}`,
    ].filter(Boolean).join('\n');
  }
}
