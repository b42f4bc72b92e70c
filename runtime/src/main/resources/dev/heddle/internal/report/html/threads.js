/** A marked step is never hidden, so these cannot be collapsed. */
function markedThreads({ failure }) {
  return new Set(failure.steps.filter(step => step.note).map(step => step.thread));
}

/**
 * The threads that start collapsed. Those with a mark stay open. As far as there is room for their
 * lanes, so do those that the failure's words name. At least two stay open.
 */
function threadsWithoutPart(execution, threads, room) {
  const { steps, message, remarks } = execution.failure;
  const marked = steps.filter(step => step.note);
  const threadOf = number => execution.stepRow(number)?.thread;
  const quoted = thread => `"${execution.threadName(thread).replace(/ \[[\d.]+]$/, "")}"`;
  const latestFirst = [...new Set(steps.map(step => step.thread).reverse())];
  const named = [
    ...stepsNamedIn([...marked.map(step => step.note), ...remarks].join("\n")).map(threadOf),
    ...latestFirst.filter(thread => message.includes(quoted(thread))),
  ];
  const open = markedThreads(execution);
  const fill = (candidates, most) => candidates
    .filter(thread => threads.includes(thread))
    .forEach(thread => open.size < most && open.add(thread));
  fill(named, Math.max(2, room));
  fill(marked.map(step => threadOf(step.source)), Math.max(2, room));
  // Without a mark, nothing says that a thread takes no part.
  fill(latestFirst, marked.length > 0 ? 2 : Math.max(2, room));
  return new Set([...execution.names.keys()].filter(thread => !open.has(thread)));
}

/** A button for each thread, which opens or collapses its lane. */
class ThreadBar {
  constructor(execution, onChange, onReset) {
    const marked = markedThreads(execution);
    this.buttons = new Map([...execution.names].map(([thread, name]) => {
      const button = element("button", { disabled: marked.has(thread) }, name);
      button.title = button.disabled ? "It has a marked step" : "Open or collapse its lane";
      button.onclick = () => onChange([thread], button.ariaPressed === "false");
      return [thread, button];
    }));
    const all = element("button", { className: "all" }, "Open all threads");
    all.onclick = () => onChange([...this.buttons.keys()], true);
    const reset = element("button", { className: "reset", onclick: onReset }, "Reset");
    this.node = element("div", { className: "threads" }, all, reset, [...this.buttons.values()]);
  }

  update(trace) {
    const active = new Set(trace.threads);
    for (const [thread, button] of this.buttons) {
      button.hidden = !active.has(thread);
      button.ariaPressed = trace.lanes.has(thread);
    }
    this.node.hidden = active.size <= 2 && trace.collapsed.length === 0;
  }
}
