// Shows one trace of the page up to one step. The steps are all in the page already.
(() => {
  "use strict";

  /** How many steps stay in sight above the current one. */
  const HISTORY = 3;

  /** @param {string} id */
  const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
  const slider = /** @type {HTMLInputElement} */ (byId("slider"));
  const all = /** @type {HTMLInputElement} */ (byId("all"));
  const chooser = /** @type {HTMLSelectElement} */ (byId("traces"));
  const traces = Array.from(document.querySelectorAll("section"), (section) => ({
    section,
    steps: Array.from(section.querySelectorAll("li")),
    at: 0,
  }));
  if (traces.length === 0) return;
  let trace = traces[0];

  /** @param {HTMLElement} step */
  function copyPicturesInto(step) {
    for (const place of step.querySelectorAll("[data-copy]")) {
      const original = byId(place.getAttribute("data-copy") ?? "");
      place.replaceWith(original.childNodes[0].cloneNode(true));
    }
  }

  /** @param {number} wanted the index of a step, which may be out of range */
  function show(wanted) {
    const last = Math.max(trace.steps.length - 1, 0);
    const at = Math.min(Math.max(wanted, 0), last);
    trace.at = at;
    for (const each of traces) each.section.hidden = each !== trace;
    trace.steps.forEach((step, index) => {
      step.hidden = !all.checked && (index > at || index < at - HISTORY);
      step.classList.toggle("current", index === at);
      if (!step.hidden) copyPicturesInto(step);
    });
    for (const ending of trace.section.querySelectorAll(".ending")) {
      ending.toggleAttribute("hidden", !all.checked && at < last);
    }
    slider.max = String(last);
    slider.value = String(at);
    byId("counter").textContent = `Step ${at + 1} of ${last + 1}`;
    for (const id of ["first", "back"]) byId(id).setAttribute("aria-disabled", String(at === 0));
    for (const id of ["forward", "last"]) byId(id).setAttribute("aria-disabled", String(at === last));
    trace.steps[at]?.scrollIntoView({ block: "nearest" });
  }

  /** @type {Record<string, () => void>} */
  const moves = {
    first: () => show(0),
    back: () => show(trace.at - 1),
    forward: () => show(trace.at + 1),
    last: () => show(Infinity),
  };
  /** @type {Record<string, string>} */
  const keys = { Home: "first", ArrowLeft: "back", ArrowRight: "forward", End: "last" };

  for (const [id, move] of Object.entries(moves)) byId(id).addEventListener("click", move);
  document.addEventListener("keydown", (event) => {
    const move = moves[keys[event.key]];
    if (!move || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    move();
  });
  slider.addEventListener("input", () => show(Number(slider.value)));
  all.addEventListener("change", () => show(trace.at));
  chooser.addEventListener("change", () => {
    trace = traces[chooser.selectedIndex];
    show(trace.at);
  });

  traces.forEach(({ steps }, number) => {
    const text = steps[0]?.querySelector("pre")?.textContent ?? "";
    chooser.add(new Option(`${number + 1}. ${text.replace(/\s+/g, " ").slice(0, 80)}`));
    steps.forEach((step, index) => {
      step.dataset.number = String(index + 1);
      step.addEventListener("click", () => {
        if (document.getSelection()?.isCollapsed) show(index);
      });
    });
  });
  chooser.hidden = traces.length === 1;
  byId("controls").hidden = byId("keys").hidden = false;
  document.body.classList.add("stepping");
  show(0);
})();
