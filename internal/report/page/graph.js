// The symbolic execution graphs, which the page of a single run has as markup.

/** @param {Element | null} node a state, or a call that stands for the entry state of its callee */
function showState(node) {
  const callee = node?.getAttribute("data-callee");
  const state = callee ? document.getElementById(callee) : node;
  if (!state) return;
  state.closest("details")?.removeAttribute("hidden");
  state.closest("details")?.setAttribute("open", "");
  mark(".node", state);
  state.scrollIntoView({ block: "nearest", inline: "nearest" });
  document.getElementById("state-title")?.replaceChildren(state.querySelector("title")?.textContent ?? "");
  document.getElementById("state")?.replaceChildren(state.getAttribute("data-state") || "Nothing matters here.");
}

/**
 * @param {string} id of an input
 * @param {(value: string) => void} react
 */
function onInput(id, react) {
  const input = document.getElementById(id);
  if (input instanceof HTMLInputElement) input.addEventListener("input", () => react(input.value));
}

/** @param {Event} event */
function onNode(event) {
  if (event.target instanceof Element && !(event instanceof KeyboardEvent && event.key !== "Enter")) {
    showState(event.target.closest(".node"));
  }
}

function enableGraphs() {
  byId("graphs")?.addEventListener("click", onNode);
  byId("graphs")?.addEventListener("keydown", onNode);
  onInput("zoom", (percent) => document.documentElement.style.setProperty("--zoom", String(Number(percent) / 100)));
  onInput("filter", (text) => {
    for (const graph of document.querySelectorAll("#graphs details")) graph.hidden = !graph.dataset.function.includes(text);
  });
}
