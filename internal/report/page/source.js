// The source around a place, with the items under their lines. More lines come on demand.

/** The lines that are shown on each side of a place, and that a button adds. */
const reach = 60;

const linesOf = (file) => (file.passages ?? []).flatMap(({ first, lines }) => lines.map((text, i) => ({ number: first + i, text })));

/** Shows a place in a container. A line of 0 stands for the start of the file. */
function showSource(container, place) {
  const lines = linesOf(files[place.file]);
  const target = place.line === 0 ? 0 : lines.findIndex((line) => line.number === place.line);
  if (target < 0 || lines.length === 0) {
    container.replaceChildren(place.line > 0 ? make("p", { className: "faint" }, `The text of ${placeOf(place)} could not be read.`) : "");
    return;
  }
  const notes = groupBy(items.filter((item) => item.file === place.file), (item) => item.line);
  const elementsOf = ({ number, text }, i) => [
    i > 0 && lines[i - 1].number + 1 < number && make("div", {}, make("i", {}, "⋮")),
    make("div", { className: number === place.line ? "current" : "" }, make("i", {}, String(number)), text),
    (notes.get(number) ?? []).map((item) => make("a", { className: item.outcome, href: item.link, tabIndex: -1 }, item.message)),
  ].flat().filter(Boolean);
  const range = (from, to) => lines.slice(Math.max(from, 0), to).flatMap((line, i) => elementsOf(line, Math.max(from, 0) + i));
  const box = make("div", { className: "source", tabIndex: 0 });
  const more = (text, elements) => button(text, (event) => {
    event.currentTarget.replaceWith(...elements());
    box.focus({ preventScroll: true });
  });
  const before = (end) => end > 0 ? [more("Earlier lines", () => [...before(end - reach), ...range(end - reach, end)])] : [];
  const after = (start) => start < lines.length ? [more("Later lines", () => [...range(start, start + reach), ...after(start + reach)])] : [];
  box.append(...before(target - reach), ...range(target - reach, target + reach), ...after(target + reach));
  container.replaceChildren(make("h3", { className: "name" }, files[place.file].name), box);
  box.scrollTop = (box.querySelector(".current")?.offsetTop ?? 0) - box.clientHeight / 3;
}
