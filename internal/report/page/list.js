// The filters, and the list of files, functions and items. A file gets its rows when it is opened, and
// a long list grows in portions, so the number of elements does not depend on the number of items.

const portion = 200;

/** With so few matches, every file is open. */
const few = 60;

const wanted = { outcome: new Set(), standing: new Set(), kind: "", text: "" };

/** The files that the reader has opened or closed, which stay so when the filters change. */
const isOpenByChoice = new Map();

function matches(item) {
  return (wanted.outcome.size === 0 || wanted.outcome.has(item.outcome)) &&
    (wanted.standing.size === 0 || wanted.standing.has(item.standing)) &&
    (wanted.kind === "" || wanted.kind === item.kind) &&
    (wanted.text === "" || `${placeOf(item)} ${item.function} ${item.message}`.toLowerCase().includes(wanted.text));
}

/** Appends the elements for some values, and a button for the next ones. */
function appendPortion(parent, values, elementsOf, from = 0) {
  const elements = values.slice(from, from + portion).flatMap((value, i) => elementsOf(value, from + i));
  parent.append(...elements);
  const left = values.length - from - portion;
  if (left > 0) {
    parent.append(button(`Show more (${left} left)`, (event) => {
      event.currentTarget.remove();
      const added = appendPortion(parent, values, elementsOf, from + portion);
      added.map((element) => element.closest("a") ?? element.querySelector("summary")).find(Boolean).focus();
    }));
  }
  return elements;
}

function rowOf(item) {
  const properties = { className: location.hash === item.link ? "row current" : "row", href: item.link, title: item.message };
  const reason = item.message.replace(/^loop (is not decided|terminates( if)?|waits|hangs): /, ""); // the tag says as much
  return make("a", properties, tagsOf(item), item.line > 0 && span("faint", `line ${item.line} `), reason);
}

/** Fills the entry of a file with its items, under the names of their functions. */
function fillFile(entry, number, found) {
  const file = files[number];
  if (file.tasks || file.passages) entry.append(make("a", { href: "#file-" + number }, file.tasks ? "Verdicts and source" : "Source"));
  const rows = [...groupBy(found, (item) => item.function).values()].flat();
  appendPortion(entry, rows, (item, i) => {
    const isFirst = i === 0 ? item.function !== "" : item.function !== rows[i - 1].function;
    return isFirst ? [make("h3", {}, item.function || "(the whole file)"), rowOf(item)] : [rowOf(item)];
  });
}

/** Returns how many of some items have each outcome, and each standing that is a change. */
function countsOf(found) {
  const outcomes = groupBy(found, (item) => item.outcome);
  const standings = groupBy(found, (item) => item.standing);
  const count = (groups, words) => Object.keys(words).filter((word) => groups.has(word) && word !== "known")
    .map((word) => [" ", span("tag " + word, `${words[word]} ${groups.get(word).length}`)]);
  return [count(outcomes, outcomeWords), count(standings, standingWords)];
}

function entryOf(number, found, isOpen) {
  const remark = files[number].elsewhere ? " includes a file with a problem" : found.length === 0 && " no findings";
  const summary = make("summary", {}, span("name", files[number].name), countsOf(found), remark && span("faint", remark));
  const entry = make("details", { open: isOpenByChoice.get(number) ?? isOpen }, summary);
  const fill = () => entry.childElementCount === 1 && fillFile(entry, number, found);
  summary.onclick = () => {
    isOpenByChoice.set(number, !entry.open);
    fill();
  };
  if (entry.open) fill();
  return entry;
}

/** Lists the files that have a match, the gravest first. Without a filter, those that have no item follow. */
function showList() {
  const found = items.filter(matches);
  const byFile = groupBy(found, (item) => item.file);
  if (wanted.outcome.size + wanted.standing.size === 0 && wanted.kind === "") {
    files.forEach((file, number) => {
      if (!byFile.has(number) && file.name.toLowerCase().includes(wanted.text)) byFile.set(number, []);
    });
  }
  const isOpen = found.length <= few || byFile.size === 1;
  byId("list").replaceChildren(byFile.size > 0 ? "" : make("p", {}, "Nothing matches."));
  appendPortion(byId("list"), [...byFile], ([number, own]) => [entryOf(number, own, isOpen && own.length > 0)]);
  byId("matches").textContent = `${found.length} of ${items.length}`;
}

/** Adds a button for each word that some item has under the key. With none pressed, all pass. */
function addToggles(parent, key, words) {
  const groups = groupBy(items, (item) => item[key]);
  for (const word of Object.keys(words).filter((word) => groups.has(word))) {
    const toggle = button(`${words[word]} ${groups.get(word).length}`, () => {
      if (!wanted[key].delete(word)) wanted[key].add(word);
      toggle.setAttribute("aria-pressed", wanted[key].has(word));
      showList();
    });
    toggle.className = word;
    toggle.setAttribute("aria-pressed", false);
    parent.append(toggle);
  }
}

/** The up and down arrows move from row to row. */
function onListKey(event) {
  const move = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!move) return;
  const stops = [...byId("list").querySelectorAll(":scope > button, summary, [open] > a, [open] > button")];
  stops[stops.indexOf(event.target) + move]?.focus();
  event.preventDefault();
}

function enableList() {
  addToggles(byId("outcomes"), "outcome", outcomeWords);
  addToggles(byId("standings"), "standing", standingWords);
  for (const [kind, found] of groupBy(items, (item) => item.kind)) {
    byId("kind").append(make("option", { value: kind }, `${kind.replace("_", " ")} (${found.length})`));
  }
  byId("kind").oninput = byId("search").oninput = () => {
    wanted.kind = byId("kind").value;
    wanted.text = byId("search").value.trim().toLowerCase();
    showList();
  };
  byId("list").onkeydown = onListKey;
  showList();
}
