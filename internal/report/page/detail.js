// The details of one item or one file. Each function returns elements, and may show places in the source.

function factsOf(facts) {
  const shown = facts.filter(({ texts }) => texts);
  return shown.length > 0 && make("dl", {}, shown.map(({ name, texts }) => [make("dt", {}, name), texts.map((text) => make("dd", {}, text))]));
}

/** Sets off the source text that the message of a step quotes. */
function withCode(message) {
  const [, before, code, after] = message.match(/^(.*?)`(.*)`(.*)$/s) ?? [];
  return code ? [before, make("code", {}, code), after] : message;
}

/** A counterexample to step through, by its buttons or by the arrow keys. */
function runOf(steps, source) {
  let current = -1;
  const position = make("output", {});
  const show = (index) => {
    current = Math.max(0, Math.min(index, steps.length - 1));
    mark(".run li button", rows[current]);
    rows.forEach((row, i) => { row.tabIndex = i === current ? 0 : -1; });
    rows[current].scrollIntoView({ block: "nearest" });
    position.textContent = `step ${current + 1} of ${steps.length}`;
    showSource(source, steps[current]);
  };
  const rows = steps.map((step, i) => {
    const where = span("faint name", placeOf({ ...step, column: 0 }).replace(/.*[\\/]/, ""));
    return make("button", { type: "button", title: placeOf(step), tabIndex: i === 0 ? 0 : -1, onclick: () => show(i) }, where, " ", withCode(step.message));
  });
  const onkeydown = (event) => {
    const move = { ArrowDown: 1, ArrowRight: 1, ArrowUp: -1, ArrowLeft: -1 }[event.key];
    if (!move || event.altKey) return;
    event.preventDefault();
    show(current + move);
    rows[current].focus();
  };
  return make("section", { className: "run", onkeydown }, make("h3", {}, "Counterexample"),
    button("Previous", () => show(current - 1)), " ", button("Next", () => show(current + 1)), " ", position,
    make("ol", {}, rows.map((row) => make("li", {}, row))));
}

function detailsOfItem(item, source) {
  return [
    make("h2", {}, tagsOf(item), span("name", placeOf(item)), item.function && [" in ", span("name", item.function)]),
    make("p", {}, item.message),
    factsOf(item.facts ?? []),
    item.steps && runOf(item.steps, source),
  ];
}

function detailsOfFile(file) {
  const rowOfVerdict = ({ name, verdict, reason }) =>
    make("tr", {}, make("th", {}, name), make("td", { className: verdict }, verdict), make("td", {}, reason));
  return (file.tasks ?? []).map((task) => [
    make("h2", { className: "name" }, task.name),
    make("table", {}, task.verdicts.map(rowOfVerdict)),
    factsOf([{ name: "Assumptions", texts: task.assumptions }, { name: "Invariants and bounds", texts: task.remarks }]),
  ]);
}

/** Shows an item, or else the file of that number. */
function showDetails(item, number) {
  const source = make("div", {});
  const back = location.hash && make("a", { id: "back", href: "#back-to-list" }, "Back to the list");
  byId("detail").replaceChildren(make("div", {}, back, item ? detailsOfItem(item, source) : detailsOfFile(files[number]), source));
  byId("detail").scrollTop = 0;
  if (item?.outcome !== "mended") showSource(source, item ?? { file: number, line: 0 });
}
