const SPARE_ROWS = 10;

/**
 * A lane for each open thread. Only the rows in view exist as elements, so length costs nothing.
 * The deciding rows do not scroll out of view, but stay at its edge.
 */
class Lanes {
  constructor(onPick, onToggle) {
    this.handlers = { onPick, onToggle };
    this.current = 0;
    this.deciding = [];
    this.head = element("div", { className: "head" });
    this.body = element("div", { className: "body" });
    this.ruler = element("div", { className: "ruler" });
    this.node = element("div", { className: "lanes", tabIndex: 0 }, this.head, this.body, this.ruler);
    this.node.setAttribute("aria-label", "The interleaving. The arrow keys step through it.");
    this.node.style.setProperty("--line-height", `${FURTHER_LINE}px`);
    this.node.style.setProperty("--spacing", `${(ROW_HEIGHT - FURTHER_LINE) / 2}px`);
    this.node.addEventListener("scroll", () => this.draw());
    new ResizeObserver(() => this.node.isConnected && this.resize()).observe(this.node);
  }

  /** Another width breaks the rows' lines elsewhere, so the current row is put back in its place. */
  resize() {
    if (this.node.clientWidth !== this.width) {
      const offset = this.offsetOf(this.current);
      this.layOut(this.trace);
      this.scrollTo(this.current, offset);
    }
    this.draw();
  }

  layOut(trace) {
    this.trace = trace;
    this.width = this.node.clientWidth;
    this.columns = new Columns(trace, this.width, this.ruler.offsetWidth / 100);
    this.tops = [0];
    for (const row of trace.rows) {
      this.tops.push(this.tops.at(-1) + rowHeight(row, this.columns.letters(trace.lane(row))));
    }
    this.head.replaceChildren(...headCells(trace));
    this.node.style.setProperty("--columns", this.columns.template);
    this.node.style.setProperty("--number", `${this.columns.number}px`);
    this.head.style.minWidth = this.body.style.minWidth = `${this.columns.width}px`;
    this.body.style.height = `${this.tops.at(-1)}px`;
  }

  get viewHeight() {
    return this.node.clientHeight - ROW_HEIGHT;
  }

  get rowsInView() {
    return Math.max(1, Math.floor((this.viewHeight - this.heightOf(this.deciding)) / ROW_HEIGHT));
  }

  heightOf(indexes) {
    return indexes.reduce((sum, index) => sum + this.tops[index + 1] - this.tops[index], 0);
  }

  /** The least and the greatest scroll position at which the row is in its place and uncovered. */
  scrollRange(index) {
    const above = this.heightOf(this.deciding.filter(other => other < index));
    const below = this.heightOf(this.deciding.filter(other => other > index));
    return [this.tops[index + 1] + below - this.viewHeight, this.tops[index] - above];
  }

  /** How far below the head the row is. */
  offsetOf(index) {
    return this.tops[index] - this.node.scrollTop;
  }

  scrollTo(index, offset) {
    this.node.scrollTop = this.tops[index] - offset;
  }

  /** Puts these rows in the middle or, if they are too far apart, the first near the top. */
  centre(first, last) {
    const spare = this.viewHeight - (this.tops[last + 1] - this.tops[first]);
    const offset = spare >= 0 ? spare / 2 : this.viewHeight / 4;
    this.scrollTo(first, offset - (offset % ROW_HEIGHT));
  }

  show(index, deciding) {
    this.current = index;
    this.deciding = deciding;
    this.node.scrollTop = clamp(this.node.scrollTop, ...this.scrollRange(index));
    const { lefts, fixed } = this.columns;
    const lane = this.trace.lane(this.trace.rows[index]);
    const right = (lefts[lane + 1] ?? 0) - this.node.clientWidth;
    this.node.scrollLeft = Math.min(Math.max(this.node.scrollLeft, right), lefts[lane] - fixed);
    this.draw();
  }

  draw() {
    const { trace, columns, tops, current } = this;
    const { scrollTop, scrollLeft } = this.node;
    const rowAt = y => firstIndex(trace.rows.length - 1, index => tops[index + 1] > y);
    const firstRow = Math.max(0, rowAt(scrollTop) - SPARE_ROWS);
    const lastRow = Math.min(trace.rows.length - 1, rowAt(scrollTop + this.viewHeight) + SPARE_ROWS);
    const rows = [];
    for (let index = firstRow; index <= lastRow; index++) {
      if (!this.deciding.includes(index)) rows.push(this.row(index, { top: `${tops[index]}px` }));
    }
    const anchor = index => ({
      x: columns.lefts[trace.lane(trace.rows[index])] + GUTTER,
      y: tops[index] + ROW_HEIGHT / 2,
      top: tops[index],
      bottom: tops[index + 1],
    });
    const arrows = svgElement("svg", {});
    arrows.style.clipPath = `inset(0 0 0 ${scrollLeft + columns.fixed}px)`;
    arrows.append(...drawArrows(trace, { firstRow, lastRow, anchor, current }));
    this.body.replaceChildren(...rows, ...this.decidingRows(), arrows);
  }

  /** Only these rows are in the flow, each after a spacer, so that the browser can hold them in view. */
  decidingRows() {
    return this.deciding.flatMap((index, place) => {
      const spacer = element("div", {});
      const before = place === 0 ? 0 : this.tops[this.deciding[place - 1] + 1];
      spacer.style.height = `${this.tops[index] - before}px`;
      const row = this.row(index, {
        position: "sticky",
        top: `${ROW_HEIGHT + this.heightOf(this.deciding.slice(0, place))}px`,
        bottom: `${this.heightOf(this.deciding.slice(place + 1))}px`,
      });
      const [least, most] = this.scrollRange(index);
      row.classList.toggle("held-above", this.node.scrollTop > most + 1);
      row.classList.toggle("held-below", this.node.scrollTop < least - 1);
      return [spacer, row];
    });
  }

  row(index, style) {
    const node = rowElement(this.trace, this.columns, index,
      { ...this.handlers, isCurrent: index === this.current });
    Object.assign(node.style, style, { height: `${this.heightOf([index])}px` });
    return node;
  }
}
