const KEYS_HINT =
  "\u2191 \u2193 step, \u2190 \u2192 thread switch, Enter open or close, m marked step, w back to the write";

/** What a key does to a stepper, or undefined if it has no meaning. */
function actionOf(key, stepper) {
  const { trace, index, lanes } = stepper;
  const { rows, marks } = trace;
  const switches = (row, i) => i === 0 || row.thread !== rows[i - 1].thread;
  const goTo = target => () => stepper.go(target);
  const goIfAny = target => goTo(target >= 0 ? target : index);
  switch (key) {
    case "ArrowDown": case "j": return goTo(index + 1);
    case "ArrowUp": case "k": return goTo(index - 1);
    case "PageDown": return goTo(index + lanes.rowsInView);
    case "PageUp": return goTo(index - lanes.rowsInView);
    case "Home": return goTo(0);
    case "End": return goTo(rows.length - 1);
    case "ArrowRight": return goIfAny(rows.findIndex((row, i) => i > index && switches(row, i)));
    case "ArrowLeft": return goIfAny(rows.findLastIndex((row, i) => i < index && switches(row, i)));
    case "m": return goIfAny(marks.find(mark => mark > index) ?? marks[0]);
    case "w": {
      const link = trace.linkTo(index);
      return link ? () => stepper.goToRowWith(link.write) : goTo(index);
    }
    case "Enter": return () => stepper.toggle(index);
    default: return undefined;
  }
}
