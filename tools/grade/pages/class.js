// Sorts and filters the class page's tables. The page is complete without it.
"use strict";

const collator = new Intl.Collator(undefined, { numeric: true });

/**
 * A cell sorts by the number in its data-order attribute, or else by its text.
 * @param {HTMLTableElement} table
 * @param {HTMLTableCellElement} heading
 */
function sortBy(table, heading) {
  const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of table.querySelectorAll("th")) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");

  const body = table.tBodies[0];
  const keyed = Array.from(body.rows, (row) => {
    const cell = row.cells[heading.cellIndex];
    return { row, order: Number(cell.dataset.order ?? 0), text: cell.textContent ?? "" };
  });
  keyed.sort((a, b) => sign * (a.order - b.order || collator.compare(a.text, b.text)));
  body.textContent = "";
  for (const { row } of keyed) body.append(row);
}

/** @param {string} id */
function input(id) {
  return /** @type {HTMLInputElement} */ (document.getElementById(id));
}

function filterStudents() {
  const wanted = input("filter").value.trim().toLowerCase();
  const onlyProblems = input("only-problems").checked;
  const rows = /** @type {NodeListOf<HTMLTableRowElement>} */ (
    document.querySelectorAll("#students tbody tr")
  );
  let shown = 0;
  for (const row of rows) {
    const problem = row.cells[3].textContent;
    const text = `${row.cells[0].textContent} ${problem}`.toLowerCase();
    row.hidden = !text.includes(wanted) || (onlyProblems && !problem);
    if (!row.hidden) shown += 1;
  }
  input("shown").value = shown < rows.length ? `${shown} of ${rows.length}` : "";
}

for (const table of document.querySelectorAll("table")) {
  if (!table.classList.contains("sortable")) continue;
  for (const heading of table.querySelectorAll("th")) {
    heading.addEventListener("click", () => sortBy(table, heading));
  }
}
input("filter").addEventListener("input", filterStudents);
input("only-problems").addEventListener("change", filterStudents);
