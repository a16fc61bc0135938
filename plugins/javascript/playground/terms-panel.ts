import type { Analyzer } from "../src/analyzer.js";
import { snowballTerms } from "./engines.js";
import { element, find, say } from "./page.js";

const MOST_WORDS = 200;

export function startTermsPanel(analyzer: Analyzer): void {
  const input = find<HTMLTextAreaElement>("#text");
  const cell = (terms: string[], className = "") =>
    element(
      "td",
      terms.map((term) => element("code", [term], className)),
    );
  const row = (word: string) => {
    const heading = Object.assign(element("th", [word]), { scope: "row" });
    const ours = cell(analyzer.indexTerms(word), "ours");
    return element("tr", [heading, ours, cell(snowballTerms(word))]);
  };
  const show = () => {
    const words = analyzer.words(input.value);
    const shown = words.slice(0, MOST_WORDS).map(({ start, end }) => input.value.slice(start, end));
    find("#terms").replaceChildren(...shown.map(row));
    for (const empty of document.querySelectorAll("#terms th + td:empty")) {
      say(empty.appendChild(element("small", [])), (messages) => messages.stopWord);
    }
    const more = words.length - shown.length;
    say(find("#more-words"), (messages) => messages.moreWords(more)).hidden = !more;
  };
  input.oninput = show;
  show();
}
