"use strict";

// A mark is a grade, kept under the JSON of its query and its document's id.
const store = `yalin-marks-${document.body.dataset.scope}`;
const hits = [...document.querySelectorAll(".hit")];
const queries = [...document.querySelectorAll(".query")];
let marks = {};
let isKept = true;

function withStorage(action) {
  if (!isKept) return;
  try {
    action(window.localStorage);
  } catch {
    isKept = false;
    document.getElementById("forgetful").hidden = false;
  }
}

function load() {
  withStorage((storage) => (marks = JSON.parse(storage.getItem(store)) ?? {}));
}

function draw() {
  for (const hit of hits) {
    for (const button of hit.querySelectorAll("button")) {
      button.setAttribute("aria-pressed", marks[hit.dataset.key] === Number(button.dataset.grade));
    }
  }
  const count = Object.keys(marks).length;
  document.getElementById("status").textContent = `${count} judged`;
  document.getElementById("save").disabled = !count;
}

function mark(hit, grade) {
  load(); // another tab may have added some
  if (grade === undefined) delete marks[hit.dataset.key];
  else marks[hit.dataset.key] = grade;
  withStorage((storage) => storage.setItem(store, JSON.stringify(marks)));
  draw();
}

function cell(text) {
  // A spreadsheet would run such a cell. `yalin eval ir` takes the apostrophe off again.
  const inert = /^'*[=+\-@]/.test(text) ? `'${text}` : text;
  return `"${inert.replaceAll('"', '""')}"`;
}

function save() {
  const rows = Object.entries(marks).map(([key, grade]) => [...JSON.parse(key).map(cell), grade]);
  if (!rows.length) return;
  // Excel needs the byte-order mark to read UTF-8.
  const table = ["\ufeffquery,docid,rating", ...rows.map((row) => row.join(",")), ""].join("\r\n");
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([table], { type: "text/csv" }));
  link.download = "judgments.csv";
  link.click();
}

function step(hit, by) {
  hits[hit ? hits.indexOf(hit) + by : 0]?.focus();
}

function stepQuery(hit, by) {
  const at = hit ? queries.indexOf(hit.closest(".query")) + by : 0;
  queries[at]?.querySelector(".hit")?.focus();
}

function judge(hit, grade) {
  if (!hit) return step(hit, 1);
  mark(hit, grade);
  hits.slice(hits.indexOf(hit)).find((each) => !(each.dataset.key in marks))?.focus();
}

const keys = new Map([
  ["j", (hit) => step(hit, 1)],
  ["k", (hit) => step(hit, -1)],
  ["n", (hit) => stepQuery(hit, 1)],
  ["p", (hit) => stepQuery(hit, -1)],
  ["g", (hit) => judge(hit, 1)],
  ["b", (hit) => judge(hit, 0)],
  ["u", (hit) => hit && mark(hit, undefined)],
  ["s", save],
]);

document.addEventListener("keydown", (event) => {
  const action = keys.get(event.key.toLowerCase());
  if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  action(document.activeElement.closest(".hit"));
});

document.addEventListener("click", ({ target }) => {
  if (target.id === "save") save();
  if (!target.matches(".hit button")) return;
  const isPressed = target.getAttribute("aria-pressed") === "true";
  mark(target.closest(".hit"), isPressed ? undefined : Number(target.dataset.grade));
});

for (const name of ["storage", "pageshow"]) {
  window.addEventListener(name, () => {
    load();
    draw();
  });
}
