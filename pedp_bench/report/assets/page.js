"use strict";
// The table of all runs: filters, sorting and pages. Cells only ever receive text.

const PAGE_SIZE = 50;
const { columns, rows } = JSON.parse(document.getElementById("run-data").textContent);
const [search, previous, next, shown] = ["search", "previous", "next", "shown"].map((id) =>
  document.getElementById(id),
);
const collator = new Intl.Collator("en", { numeric: true });
const menus = [];
let ordered = rows;
let first = 0;

function add(parent, tag, text = "") {
  const element = parent.appendChild(document.createElement(tag));
  element.textContent = text;
  return element;
}

function show(start) {
  const wanted = search.value.trim().toLowerCase();
  const matching = ordered.filter(
    (row) =>
      row[0].toLowerCase().includes(wanted) &&
      menus.every(([place, menu]) => menu.selectedIndex === 0 || menu.value === row[place]),
  );
  first = start;
  const page = matching.slice(first, first + PAGE_SIZE);
  const body = document.querySelector("#runs tbody");
  body.replaceChildren();
  for (const row of page) {
    const line = add(body, "tr");
    row.forEach((cell, place) => add(line, "td", cell).classList.toggle("text", !columns[place].numeric));
  }
  const [from, to, all] = [first + 1, first + page.length, matching.length].map((n) => n.toLocaleString("en"));
  shown.textContent = page.length ? `Runs ${from} to ${to} of ${all}` : "No run matches.";
  previous.disabled = first === 0;
  next.disabled = first + PAGE_SIZE >= matching.length;
}

function compareNumbers(sign, ...cells) {
  const [a, b] = cells.map((cell) => parseFloat(cell.replace(/[,<]/g, "")));
  // Absent figures go last, whichever way the column is sorted.
  return isNaN(a) || isNaN(b) ? isNaN(a) - isNaN(b) : sign * (a - b);
}

function sortBy(place, header) {
  const sign = header.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of header.parentNode.children) other.removeAttribute("aria-sort");
  header.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  ordered = [...ordered].sort(({ [place]: a }, { [place]: b }) =>
    columns[place].numeric ? compareNumbers(sign, a, b) : sign * collator.compare(a, b),
  );
  show(0);
}

columns.forEach((column, place) => {
  const header = add(document.querySelector("#runs thead tr"), "th");
  header.scope = "col";
  header.classList.toggle("text", !column.numeric);
  add(header, "button", column.header).addEventListener("click", () => sortBy(place, header));
  if (column.filtered) {
    const menu = add(add(document.getElementById("filters"), "label", column.header), "select");
    menu.name = column.header;
    const values = [...new Set(rows.map((row) => row[place]))].sort(collator.compare);
    for (const value of ["all", ...values]) menu.add(new Option(value, value));
    menu.addEventListener("change", () => show(0));
    menus.push([place, menu]);
  }
});
search.addEventListener("input", () => show(0));
previous.addEventListener("click", () => show(first - PAGE_SIZE));
next.addEventListener("click", () => show(first + PAGE_SIZE));
show(0);
