const VERDICTS = ["FAILED", "INCOMPLETE", "NOT_EXPLORED", "VERIFIED"];

/** Lists the tests, those that need attention first, and opens the first. */
function showReport({ jdk, tests }) {
  const groups = VERDICTS.map(verdict => tests.filter(test => test.verdict === verdict));
  const totals = groups
    .filter(group => group.length > 0)
    .map(group => `${group.length} ${verdictName(group[0].verdict)}`);
  document.getElementById("totals").textContent = `${totals.join(", ")}, on JDK ${jdk}`;

  // With nothing to choose from, the lanes get the list's room.
  document.body.classList.toggle("single", tests.length === 1);

  const buttons = groups.flat().map(test => {
    const button = element("button", {},
      element("small", { className: test.verdict }, verdictName(test.verdict)), test.name);
    button.onclick = () => {
      buttons.forEach(other => other.setAttribute("aria-current", other === button));
      showDetails(test)[0]?.focus();
    };
    return button;
  });
  document.getElementById("tests").append(element("div", {}, buttons));
  document.getElementById("filter").oninput = event => {
    const wanted = event.target.value.toLowerCase();
    buttons.forEach(button => (button.hidden = !button.textContent.toLowerCase().includes(wanted)));
  };
  buttons[0]?.click();
}

showReport(JSON.parse(document.getElementById("data").textContent));
