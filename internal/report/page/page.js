// The address says what is shown, #item-3 or #file-0, so links can be passed on and the browser's Back works.

/** The link in the list that the reader has followed last. */
let followed = null;

function followAddress() {
  const [, kind, number] = location.hash.match(/^#(item|file)-(0|[1-9]\d*)$/) ?? [];
  const isChosen = Boolean(kind && (kind === "item" ? items : files)[number]);
  const link = isChosen ? byId("list").querySelector(`a[href="${location.hash}"]`) : null;
  document.body.classList.toggle("chosen", isChosen);
  if (isChosen) {
    followed = link ?? followed;
    mark("#list a", link);
    showDetails(kind === "item" ? items[number] : undefined, Number(number));
    byId("detail").focus({ preventScroll: true });
    byId("detail").scrollIntoView({ block: "nearest" });
  } else if (byId("back")) {
    byId("back").remove();
    (followed?.isConnected ? followed : byId("list").querySelector("summary"))?.focus();
  } else if (files.length > 0) {
    showDetails(items[0], 0);
  }
}

items.forEach((item, number) => { item.link = "#item-" + number; });
enableList();
enableGraphs();
followAddress();
addEventListener("hashchange", followAddress);
byId("detail").addEventListener("keydown", (event) => event.key === "Escape" && byId("back")?.click());
