const ROW_HEIGHT = 24;
const FURTHER_LINE = 16;
const MAX_LINES = 3;
const ACCESSES = ["read", "write", "update", "buffer", "flush"];

function stepNumbers(row) {
  if (row.between) return "";
  return row.first === row.last ? `${row.first}` : `${row.first}-${row.last}`;
}

/** Lines are broken here, and not by the browser, so that every row's height is known. */
function wrap(text, letters) {
  if (text.length <= letters) return [text];
  const atSpace = `.{1,${letters}}(?: |$)`;
  const atDot = `.{1,${letters - 1}}\\.`;
  const pieces = text.match(new RegExp(`${atSpace}|${atDot}|.{1,${letters}}`, "gsu"));
  const rest = pieces.splice(MAX_LINES - 1).join("");
  return [...pieces.map(piece => piece.trimEnd()), ...(rest ? [rest] : [])];
}

function rowHeight(row, letters) {
  if (row.threads) return ROW_HEIGHT;
  const lines = wrap(row.text, letters).length + (row.note ? wrap(row.note, letters).length : 0);
  return ROW_HEIGHT + (lines - 1) * FURTHER_LINE;
}

function collapsedLabel(execution, threads) {
  return threads.length === 1 ? execution.threadName(threads[0]) : count(threads.length, "thread");
}

/** A click picks the row. One on its arrow, or a second one, opens or closes it. */
function rowElement(trace, columns, index, { isCurrent, onPick, onToggle }) {
  const row = trace.rows[index];
  const lane = trace.lane(row);
  const opens = Boolean(row.folded || row.heading || row.threads);
  const deed = element("span", { className: "deed" }, deedParts(trace, row, columns.letters(lane)));
  deed.style.gridColumn = 3 + lane;
  deed.title = row.text ?? "";
  if (ACCESSES.includes(row.action)) deed.classList.add(row.action);
  const twisty = opens && element("span", { className: "twisty", title: "Open or close (Enter)" });
  const node = element("div", { className: "row" },
    element("span", { className: "number" }, twisty, stepNumbers(row)),
    element("span", { className: "at", title: row.at }, row.at),
    deed);
  node.onclick = event => (event.target === twisty || (opens && isCurrent) ? onToggle : onPick)(index);
  if (opens) node.ariaExpanded = Boolean(row.heading);
  node.classList.toggle("current", isCurrent);
  node.classList.toggle("marked", Boolean(row.note));
  node.classList.toggle("inner", Boolean(row.fold) && !row.heading);
  node.classList.toggle("collapsed", Boolean(row.threads));
  return node;
}

function deedParts(trace, row, letters) {
  if (row.threads) return collapsedLabel(trace.execution, [...row.threads]);
  const lines = text => wrap(text, letters).join("\n");
  return [lines(row.text), row.note && element("span", { className: "note" }, lines(row.note))];
}

function headCells(trace) {
  const cell = (className, name) => element("span", { className, title: name }, name);
  return [
    cell("number", "step"),
    cell("at", "source"),
    ...trace.open.map(thread => cell("lane", trace.execution.threadName(thread))),
    ...(trace.collapsed.length > 0 ? [cell("others", `${trace.collapsed.length} collapsed`)] : []),
  ];
}
