import type { Analyzer } from "../src/analyzer.js";
import type { Piece } from "../src/highlight.js";
import { CATALOGUE, EXAMPLES } from "./catalogue.js";
import { type Engine, snowballEngine, yalinEngine } from "./engines.js";
import { linesOf, Refusal, readList } from "./lists.js";
import { element, find, say } from "./page.js";

const MOST_HITS = 8;
const LINES_AT_ONCE = 500;

export async function startSearchPanel(analyzer: Analyzer): Promise<void> {
  const query = find<HTMLInputElement>("#query");
  const pasted = find<HTMLTextAreaElement>("#list");
  const picker = find<HTMLInputElement>("#file");
  const problem = find("#file-problem");
  let newest: string[];
  let search = () => {};

  async function use(lines: string[]): Promise<void> {
    newest = lines;
    problem.hidden = true;
    const engines = { yalin: yalinEngine(analyzer), snowball: snowballEngine() };
    for (let start = 0; start < lines.length; start += LINES_AT_ONCE) {
      if (start) {
        say(find("#source"), (messages) => messages.indexing(start, lines.length));
        await new Promise((resolve) => setTimeout(resolve));
        if (newest !== lines) return;
      }
      const some = lines.slice(start, start + LINES_AT_ONCE);
      const documents = some.map((text, i) => ({ id: start + i, text }));
      for (const engine of Object.values(engines)) engine.index.addAll(documents);
    }
    const isSample = lines === CATALOGUE;
    say(find("#source"), (messages) => messages[isSample ? "sample" : "own"](lines.length));
    find("#examples").style.display = isSample ? "" : "none";
    search = () => {
      for (const [name, engine] of Object.entries(engines)) {
        showHits(name, engine, lines, query.value);
      }
      for (const button of find("#examples").children) {
        button.ariaPressed = String(button.textContent === query.value);
      }
    };
    search();
  }

  async function openFile(file: File): Promise<void> {
    try {
      const lines = await readList(file);
      pasted.value = "";
      await use(lines);
    } catch (error) {
      say(problem, error instanceof Refusal ? error.say : (m) => m.unreadable(file.name));
      problem.hidden = false;
    }
  }

  for (const example of EXAMPLES) {
    const button = find("#examples").appendChild(element("button", [example]));
    button.onclick = () => {
      query.value = example;
      search();
    };
  }
  query.oninput = () => search();
  pasted.oninput = () => use(pasted.value.trim() ? linesOf(pasted.value) : CATALOGUE);
  find("#choose").onclick = () => picker.click();
  picker.onchange = () => {
    const file = picker.files?.[0];
    if (file) openFile(file);
    // So that the same file can be opened again, once it is mended.
    picker.value = "";
  };
  find("#reset").onclick = () => {
    pasted.value = "";
    use(CATALOGUE);
  };
  await use(CATALOGUE);
}

/** With no query, both sides show the top of the list. */
function showHits(name: string, engine: Engine, lines: string[], query: string): void {
  const isBlank = !query.trim();
  const hits = engine.search(query);
  const rows = isBlank
    ? lines.slice(0, MOST_HITS).map((line) => [line])
    : hits.slice(0, MOST_HITS).map(({ id, mark }) => mark(lines[id] ?? "").map(nodeOf));
  find(`#${name}-hits ol`).replaceChildren(...rows.map((row) => element("li", row)));
  say(find(`#${name}-hits output`), (messages) => (isBlank ? "" : messages.hits(hits.length)));
}

function nodeOf({ text, isMatch }: Piece): Node | string {
  return isMatch ? element("mark", [text]) : text;
}
