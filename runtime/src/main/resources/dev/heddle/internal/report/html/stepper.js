/** Steps through one failure, and keeps what the reader has opened and collapsed. */
class Stepper {
  constructor(failure) {
    this.execution = new Execution(failure);
    this.opened = new Set();
    this.collapsed = new Set();
    this.everyStep = element("input", {
      type: "checkbox",
      checked: failure.rows.length === 0,
      disabled: failure.rows.length === 0,
      onchange: () => this.rebuild(),
    });
    this.number = element("input", { type: "number", onchange: () => this.reveal(Number(this.number.value)) });
    this.threadBar = new ThreadBar(this.execution,
      (threads, open) => this.setOpen(threads, open), () => this.resetThreads());
    this.lanes = new Lanes(index => this.go(index), index => this.toggle(index));
    this.state = element("div", { className: "state", ariaLive: "polite" });
    const controls = element("div", { className: "controls" },
      element("button", { onclick: () => this.go(this.index - 1) }, "Previous"),
      element("button", { onclick: () => this.go(this.index + 1) }, "Next"),
      element("label", {}, "Step ", this.number, ` of ${failure.steps.at(-1).step}`),
      element("label", {}, this.everyStep, " Every step"),
      element("span", { className: "hint" }, KEYS_HINT));
    this.node = element("div", { onkeydown: event => this.press(event) },
      controls, this.threadBar.node, this.lanes.node, this.state);
  }

  /** To be called once the node is in the page. Starts at the first mark, or else at the end. */
  start() {
    this.build();
    this.withoutPart = threadsWithoutPart(this.execution, this.trace.threads, this.lanes.columns.room);
    this.collapsed = new Set(this.withoutPart);
    this.build();
    const index = this.trace.marks[0] ?? this.trace.rows.length - 1;
    this.markedStep = this.trace.rows[index].step;
    this.lanes.centre(index, this.decidingRows().at(-1) ?? index);
    this.go(index);
  }

  focus() {
    this.lanes.node.focus({ preventScroll: true });
  }

  get row() {
    return this.trace.rows[this.index];
  }

  go(index) {
    this.index = clamp(index, 0, this.trace.rows.length - 1);
    if (this.row.note) this.markedStep = this.row.step;
    this.number.value = Math.round(this.row.step);
    this.lanes.show(this.index, this.decidingRows());
    this.state.replaceChildren(...stateParts(this.trace, this.index, step => {
      this.goToRowWith(step);
      this.focus();
    }));
  }

  /** The marked row that was visited last and its counterpart, in order. */
  decidingRows() {
    const { marks, rows } = this.trace;
    const mark = marks.find(index => rows[index].step >= this.markedStep) ?? marks.at(-1);
    if (mark === undefined) return [];
    return [mark, this.trace.counterpart(mark)].filter(index => index >= 0).sort((a, b) => a - b);
  }

  setOpen(threads, open) {
    threads.forEach(thread => (open ? this.collapsed.delete(thread) : this.collapsed.add(thread)));
    this.rebuild();
  }

  resetThreads() {
    this.collapsed = new Set(this.withoutPart);
    this.rebuild();
  }

  /** Opens the step's thread if that is collapsed. */
  goToRowWith(number) {
    if (this.collapsed.delete(this.execution.stepRow(number).thread)) this.rebuild();
    this.go(this.trace.rowAt(number));
  }

  /** Opens whatever hides the step. */
  reveal(wanted) {
    const { stepRows } = this.execution;
    const number = clamp(Math.round(wanted), stepRows[0].step, stepRows.at(-1).step);
    this.goToRowWith(number);
    if (this.trace.rowWith(number) < 0) this.everyStep.checked = true;
    else if (this.row.folded) this.opened.add(this.row);
    else return;
    this.rebuild(trace => trace.rowAt(number));
  }

  /** Opens a folded row or collapsed threads, or closes the fold that the row is a part of. */
  toggle(index) {
    this.go(index);
    const { row } = this;
    if (row.threads) {
      row.threads.forEach(thread => this.collapsed.delete(thread));
      this.rebuild(trace => trace.rowAt(row.steps[0]?.step ?? row.step));
    } else if (row.folded) {
      this.opened.add(row);
      this.rebuild(trace => trace.rows.findIndex(other => other.fold === row));
    } else if (row.fold) {
      this.opened.delete(row.fold);
      this.rebuild(trace => trace.rows.indexOf(row.fold));
    }
  }

  /** The row that takes over from the current one keeps its place on the screen. */
  rebuild(successor = trace => trace.rowAt(this.row.between ? this.row.step : Math.ceil(this.row.step))) {
    const offset = this.lanes.offsetOf(this.index);
    const trace = this.newTrace();
    const index = successor(trace);
    this.build(trace);
    this.lanes.scrollTo(index, offset);
    this.go(index);
  }

  build(trace = this.newTrace()) {
    this.trace = trace;
    this.threadBar.update(trace);
    this.lanes.layOut(trace);
  }

  newTrace() {
    const { opened, collapsed } = this;
    return new Trace(this.execution, { everyStep: this.everyStep.checked, opened, collapsed });
  }

  press(event) {
    if (event.target === this.number || event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === "Enter" && event.target.tagName === "BUTTON") return;
    const action = actionOf(event.key, this);
    if (action) {
      event.preventDefault();
      action();
    }
  }
}
