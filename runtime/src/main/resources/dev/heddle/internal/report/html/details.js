const MAX_OUTCOMES = 1000;

/** Fills the main pane with one test, and returns the steppers of its failures. */
function showDetails(test) {
  const steppers = [];
  const pane = element("div", {},
    element("h2", {}, test.name),
    test.reason && element("p", { className: "NOT_EXPLORED" }, `Not explored: ${test.reason}`),
    test.runs.map(run => element("p", { className: run.verdict }, run.summary)),
    sections(test.runs, "Failure", run => run.failure && failureParts(run.failure, steppers)),
    test.outcomes.length > 0 && outcomeTable(test),
    sections(test.runs, "Incomplete", run => run.gaps.length > 0 && list(run.gaps, "gaps")),
    sections(test.runs, "Assumed", run => run.assumptions?.length > 0 && list(run.assumptions, "gaps")),
    sections(test.runs, "Warnings", run => run.warnings.length > 0 && list(run.warnings, "gaps")),
    sections(test.runs, "Data races", run => run.races.length > 0 && raceList(run.races)));
  document.getElementById("details").replaceChildren(pane);
  scrollTo(0, 0);
  steppers.forEach(stepper => stepper.start());
  return steppers;
}

function outcomeTable({ runs, outcomes }) {
  const line = (tag, cells, className) =>
    element("tr", { className }, cells.map(cell => element(tag, {}, cell)));
  const noted = outcomes.some(outcome => outcome.note);
  const shown = outcomes.length <= MAX_OUTCOMES
    ? outcomes
    : [...outcomes].sort((a, b) => !a.note - !b.note).slice(0, MAX_OUTCOMES);
  return [
    element("h3", {}, "Outcomes"),
    element("table", {},
      line("th", ["outcome", ...runs.map(run => run.options.memoryModel), ...(noted ? [""] : [])], ""),
      shown.map(({ value, cells, note }) =>
        line("td", [value, ...cells, ...(noted ? [note] : [])], note ? "weak" : ""))),
    shown !== outcomes && hint(`The JSON file has all ${outcomes.length} outcomes.`),
    outcomes.some(outcome => outcome.cells.includes("?"))
      && hint("? = not seen, but that search stopped early, so it may be possible"),
  ];
}

/** A section for each run that has such content. */
function sections(runs, title, contentOf) {
  return runs.map(run => {
    const content = contentOf(run);
    const heading = element("h3", {}, `${title} under ${run.options.memoryModel}`);
    return content && element("section", {}, heading, content);
  });
}

function failureParts(failure, steppers) {
  const stepper = failure.steps.length > 0 && new Stepper(failure);
  if (stepper) steppers.push(stepper);
  return [
    element("pre", { className: "message" }, `${failure.kind}: ${failure.message}`),
    failure.omittedSteps > 0 && hint(
      `The first ${failure.omittedSteps} steps and their stores are only in the schedule file.`),
    stepper && stepper.node,
    failure.remarks.map(remark => element("p", { className: "remark" }, remark)),
    failure.fixes.length > 0 && [element("h3", {}, "To fix it"), list(failure.fixes, "fixes")],
    element("details", {},
      element("summary", {}, "Replay"),
      element("pre", {}, failure.replay)),
  ];
}

/** The program's own races come first. Those inside a library share one line. */
function raceList(races) {
  const libraries = groupBy(races.filter(race => race.library), race => race.library);
  return [
    races.filter(race => !race.library).map(raceParts),
    [...libraries].map(([library, inside]) => element("details", { className: "library" },
      element("summary", {}, `${count(inside.length, "data race")} inside `, element("b", {}, library)),
      inside.map(raceParts))),
  ];
}

function raceParts(race) {
  const firstLine = access => access.split("\n")[0];
  return element("details", { className: "race" },
    element("summary", {},
      element("b", {}, race.name ?? race.location), `: ${firstLine(race.first)}; ${firstLine(race.second)}`),
    element("pre", {}, race.first),
    element("pre", {}, race.second),
    race.schedule && hint(`Schedule: ${race.schedule}`));
}

function list(items, className) {
  return element("ul", { className }, items.map(item => element("li", {}, item)));
}

function hint(text) {
  return element("p", { className: "hint" }, text);
}
