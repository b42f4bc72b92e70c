/**
 * What a failure's data says, however it is shown. A row stands for its `steps`, and has its place
 * in time at its `step`.
 */
class Execution {
  constructor(failure) {
    this.failure = failure;
    this.names = new Map(failure.threads.map(({ thread, name }) => [thread, name]));
    this.sources = new Map(failure.sources.map(source => [source.at, source]));
    this.stepRows = failure.steps.map(
      step => ({ ...step, first: step.step, last: step.step, steps: [step] }));
    const byThread = groupBy(failure.steps, step => step.thread);
    this.briefRows = failure.rows.map(row => {
      // An access that is no step comes just after its thread's step.
      if (row.between) return { ...row, step: row.step + 0.25, steps: [], action: row.text.split(" ")[0] };
      const own = byThread.get(row.thread);
      const from = number => firstIndex(own.length, index => own[index].step >= number);
      const steps = own.slice(from(row.first), from(row.last + 1));
      return row.first < row.last
        ? { ...row, steps, folded: true }
        : { ...row, steps, action: steps[0].action };
    });
  }

  /** A row for each step, with the accesses between them. */
  allRows() {
    return [...this.stepRows, ...this.briefRows.filter(row => row.between)]
      .sort((one, other) => one.step - other.step);
  }

  /** Undefined if the report leaves the step out. */
  stepRow(number) {
    return this.stepRows[number - 1 - this.failure.omittedSteps];
  }

  threadName(path) {
    return this.names.get(path) ?? path;
  }

  /** By thread, the stores that are buffered after this step, oldest first. */
  buffersAfter(number) {
    const buffers = new Map();
    for (const step of this.failure.steps) {
      if (step.step > number) break;
      if (step.action === "buffer") {
        if (!buffers.has(step.thread)) buffers.set(step.thread, new Map());
        buffers.get(step.thread).set(step.store, step);
      } else if (step.action === "flush") {
        buffers.get(step.thread)?.delete(step.store);
      }
    }
    return [...buffers].map(([thread, stores]) => [thread, [...stores.values()]]);
  }
}

function stepsNamedIn(text) {
  return [...text.matchAll(/\bstep (\d+)/g)].map(match => Number(match[1]));
}
