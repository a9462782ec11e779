// The data, and what all parts of the script use. Elements come only from make, so no text becomes markup.
"use strict";

const byId = (id) => document.getElementById(id);

/** The catalogue: see catalogue.go and item.go. */
const { files, items } = JSON.parse(byId("data").textContent);

/** The words for the outcomes, the gravest first. */
const outcomeWords = {
  error: "error", hangs: "hangs", refuted: "refuted", open: "not decided", waits: "waits", conditional: "on a condition", proved: "proved",
};
const standingWords = { new: "new", worse: "worse", known: "known", mended: "mended" };

/** Returns an element with properties and children. A child that is a string is text, and one that is false is left out. */
function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  for (const child of children.flat(Infinity)) if (child) element.append(child);
  return element;
}

const span = (className, text) => make("span", { className }, text);

const button = (text, onclick) => make("button", { type: "button", onclick }, text);

/** Returns the outcome of an item and its standing, in colour. */
function tagsOf(item) {
  const tag = (word, words) => words[word] && [span("tag " + word, words[word]), " "];
  return [tag(item.outcome, outcomeWords), tag(item.standing, standingWords)];
}

const placeOf = ({ file, line, column }) => [files[file].name, line, line && column].filter(Boolean).join(":");

/** Returns a map from each key to the values that have it, both in the order of the values. */
function groupBy(values, keyOf) {
  const groups = new Map();
  for (const value of values) {
    const key = keyOf(value);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(value);
  }
  return groups;
}

/** Makes an element the only current one of those that the selector finds. */
function mark(selector, element) {
  document.querySelectorAll(selector + ".current").forEach((old) => old.classList.remove("current"));
  element?.classList.add("current");
}
