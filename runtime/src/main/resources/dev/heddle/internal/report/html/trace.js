/** The rows that are shown, in the order of time, and what connects them. */
class Trace {
  /** `opened` holds folded rows, and `collapsed` the paths of threads. */
  constructor(execution, { everyStep, opened, collapsed }) {
    const rows = everyStep ? execution.allRows() : unfold(execution, opened);
    const active = new Set(rows.map(row => row.thread));
    this.execution = execution;
    this.threads = [...execution.names.keys()].filter(thread => active.has(thread));
    this.open = this.threads.filter(thread => !collapsed.has(thread));
    this.collapsed = this.threads.filter(thread => collapsed.has(thread));
    this.lanes = new Map(this.open.map((thread, lane) => [thread, lane]));
    this.rows = gatherCollapsed(rows, collapsed);
    this.marks = this.rows.flatMap((row, index) => (row.note ? [index] : []));
    this.rowsByStep = new Map();
    this.rows.forEach((row, index) => row.steps.forEach(({ step }) => this.rowsByStep.set(step, index)));
    this.links = this.findLinks();
  }

  /** The collapsed threads share the last lane. */
  lane(row) {
    return row.threads ? this.open.length : this.lanes.get(row.thread) ?? 0;
  }

  /** The index of the row that stands for this step, or -1. */
  rowWith(number) {
    return this.rowsByStep.get(number) ?? -1;
  }

  /** As `rowWith`, but a step without a row leads to the next row. */
  rowAt(number) {
    return this.rowsByStep.get(number)
      ?? firstIndex(this.rows.length - 1, index => this.rows[index].step >= number);
  }

  /** The marked row that goes with this one: that which its note names, or else the next. */
  counterpart(mark) {
    const named = stepsNamedIn(this.rows[mark].note).map(number => this.rowWith(number));
    return [...named, ...this.marks.filter(other => other > mark), ...this.marks]
      .find(other => other !== mark && this.rows[other]?.note);
  }

  /** From the row of a write to each row that reads it, once for a pair of rows. */
  findLinks() {
    const links = new Map();
    for (const read of this.execution.failure.steps.filter(step => step.source)) {
      const from = this.rowWith(read.source);
      const to = this.rowWith(read.step);
      if (from >= 0 && to >= 0 && from !== to) {
        const [writer, reader] = [this.rows[from], this.rows[to]];
        const joinsOpenLanes = !writer.threads && !reader.threads && writer.thread !== reader.thread;
        links.set(`${from} ${to}`, { from, to, joinsOpenLanes, write: read.source });
      }
    }
    return [...links.values()];
  }

  /** The link to this row from its latest write, if it read one that has a row. */
  linkTo(index) {
    return this.links.filter(link => link.to === index).sort((a, b) => a.write - b.write).at(-1);
  }
}

/** An opened row becomes a heading, and each of its steps goes to its own place in time. */
function unfold(execution, opened) {
  return execution.briefRows
    .flatMap(fold => {
      if (!opened.has(fold)) return [fold];
      const step = fold.steps[0].step - 0.5;
      const heading = { ...fold, step, steps: [], note: undefined, folded: false, heading: true, fold };
      return [heading, ...fold.steps.map(inner => ({ ...execution.stepRow(inner.step), fold }))];
    })
    .sort((one, other) => one.step - other.step);
}

/** Each run of rows of collapsed threads becomes one row, which has `threads`. */
function gatherCollapsed(rows, collapsed) {
  const shown = [];
  for (const row of rows) {
    if (!collapsed.has(row.thread)) {
      shown.push(row);
      continue;
    }
    if (!shown.at(-1)?.threads) shown.push({ threads: new Set(), size: 0, steps: [], ...range(row) });
    const run = shown.at(-1);
    run.threads.add(row.thread);
    run.size++;
    row.steps.forEach(step => run.steps.push(step));
    Object.assign(run, range(row, run), { step: row.step, at: run.size === 1 ? row.at : "" });
  }
  return shown;
}

function range(one, other = one) {
  return { first: Math.min(one.first, other.first), last: Math.max(one.last, other.last) };
}
