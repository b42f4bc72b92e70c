const MAX_STORES = 12;

/** The current row in full, beside the row that goes with it, and then the store buffers. */
function stateParts(trace, index, onPick) {
  const { execution, rows } = trace;
  const cards = [card(execution, rows[index], "position")];
  const counterpart = rows[index].note && trace.counterpart(index);
  const link = trace.linkTo(index);
  if (counterpart !== undefined) {
    cards.push(card(execution, rows[counterpart], "other"));
    cards[1].firstChild.onclick = () => onPick(rows[counterpart].step);
  } else if (link) {
    cards.push(card(execution, execution.stepRow(link.write), "other", "read from "));
    cards[1].firstChild.onclick = () => onPick(link.write);
  }
  const buffers = execution.buffersAfter(rows[index].step);
  return [
    element("div", { className: "cards" }, cards),
    element("div", { className: "buffers" },
      buffers.map(([thread, stores]) => buffer(execution.threadName(thread), stores))),
  ];
}

function card(execution, row, kind, lead = "") {
  const threads = [...(row.threads ?? [row.thread])].map(thread => execution.threadName(thread));
  const step = row.between ? `after step ${row.last}` : `${lead}step ${stepNumbers(row)}`;
  const place = [step, threads.join(", "), row.at];
  const source = execution.sources.get(row.at);
  return element("div", { className: `card ${kind}` },
    element("b", { className: "place" }, place.filter(Boolean).join(" \u00b7 ")),
    element("div", { className: "text" }, row.text ?? `${count(row.size, "row")}, collapsed`),
    row.note && element("div", { className: "note" }, row.note),
    row.folded && element("div", { className: "hint" }, `Enter opens its ${count(row.steps.length, "step")}.`),
    row.threads && element("div", { className: "hint" }, `Enter opens ${count(threads.length, "lane")}.`),
    source && code(source));
}

function code({ file, line, firstLine, lines }) {
  const indent = Math.min(...lines.filter(text => text.trim()).map(text => text.search(/\S/)));
  return element("div", { className: "code", title: file }, lines.map((text, index) => {
    const node = element("div", { className: firstLine + index === line ? "cited" : "" }, text.slice(indent));
    node.dataset.line = firstLine + index;
    return node;
  }));
}

function buffer(threadName, stores) {
  const lines = stores.slice(0, MAX_STORES).map(store => `step ${store.step}: ${store.text}`);
  if (stores.length > MAX_STORES) lines.push(`and ${stores.length - MAX_STORES} more`);
  const heading = element("b", {}, `Store buffer of ${threadName}\n`);
  return element("pre", {}, heading, lines.join("\n") || "empty");
}
