const ACROSS = { cols: 'rows', rows: 'cols' };
const START = { cols: 'left', rows: 'top' };

const leavesOf = (node) => (node.children ? node.children.flatMap(leavesOf) : [node]);

/** The splits of one tab: a tree of boxes, whose leaves hold the panes. */
export class Layout {
  /** `divider` is the number of cells between two panes. */
  constructor(pane, { cols, rows }, divider) {
    this.root = { pane, left: 0, top: 0, cols, rows };
    this.divider = divider;
  }

  get panes() {
    return leavesOf(this.root).map(({ pane }) => pane);
  }

  boxOf(pane) {
    return leavesOf(this.root).find((leaf) => leaf.pane === pane);
  }

  /** Puts `fresh` after `pane`, and gives both boxes. With `flatten`, it joins a row that runs that way. */
  split(pane, fresh, axis, { flatten = false } = {}) {
    const box = this.boxOf(pane);
    if (flatten && box.parent?.axis === axis) {
      const sibling = { ...box, pane: fresh };
      box.parent.children.splice(box.parent.children.indexOf(box) + 1, 0, sibling);
      return [box, sibling];
    }
    const children = [pane, fresh].map((held) => ({ ...box, pane: held, parent: box }));
    Object.assign(box, { pane: undefined, axis, children });
    return children;
  }

  /** Removes a pane that is not the last. */
  remove(pane) {
    const box = this.boxOf(pane);
    const { parent } = box;
    parent.children = parent.children.filter((child) => child !== box);
    if (parent.children.length === 1) {
      const [{ pane: held, axis, children }] = parent.children;
      Object.assign(parent, { pane: held, axis, children });
      for (const child of children ?? []) child.parent = parent;
    }
    this.fit();
  }

  /** Gives one pane a size, by growing or shrinking all that holds it. */
  stretch(pane, axis, size) {
    const change = size - this.boxOf(pane)[axis];
    for (let box = this.boxOf(pane); box; box = box.parent) box[axis] += change;
    this.fit();
  }

  /** Scales the children of every box to fill it, and resizes the panes. */
  fit(box = this.root) {
    if (!box.children) return box.pane.resize(Math.max(2, box.cols), Math.max(1, box.rows));
    const { axis, children } = box;
    const across = ACROSS[axis];
    let room = box[axis] - this.divider * (children.length - 1);
    let wanted = children.reduce((sum, child) => sum + child[axis], 0);
    let start = box[START[axis]];
    for (const child of children) {
      const size = Math.max(1, Math.round((room * child[axis]) / wanted));
      [room, wanted] = [room - size, wanted - child[axis]];
      Object.assign(child, { [axis]: size, [START[axis]]: start });
      Object.assign(child, { [across]: box[across], [START[across]]: box[START[across]] });
      start += size + this.divider;
      this.fit(child);
    }
  }
}
