import type { Analyzer } from "./analyzer.js";
import { checkAnalyzer, entriesOf, readingsOf, type Typing } from "./keys.js";

export interface Piece {
  text: string;
  isMatch: boolean;
}

/** The whole text in pieces, of which those that the query matches are marked. */
export function highlight(analyzer: Analyzer, text: string, query: string, typing?: Typing) {
  checkAnalyzer(analyzer);
  const readings = readingsOf(analyzer, query, typing);
  const asked = new Set(readings.flatMap((reading) => reading.terms));
  const prefixes = readings.flatMap((reading) => reading.prefix ?? []);
  const isStarted = (key: string) => prefixes.some((prefix) => key.startsWith(prefix));
  const pieces: Piece[] = [];
  let done = 0;
  const addUpTo = (end: number, isMatch: boolean) => {
    if (end <= done) return;
    const last = pieces.at(-1);
    if (last?.isMatch === isMatch) last.text += text.slice(done, end);
    else pieces.push({ text: text.slice(done, end), isMatch });
    done = end;
  };
  for (const { terms, written, start, end } of entriesOf(analyzer, text)) {
    if (terms.some((term) => asked.has(term) || isStarted(term)) || isStarted(written)) {
      addUpTo(start, false);
      addUpTo(end, true);
    }
  }
  addUpTo(text.length, false);
  return pieces;
}

/** The text escaped for HTML, with each match in a `<mark>`. */
export function highlightHtml(analyzer: Analyzer, text: string, query: string, typing?: Typing) {
  return highlight(analyzer, text, query, typing)
    .map((piece) => (piece.isMatch ? `<mark>${escaped(piece.text)}</mark>` : escaped(piece.text)))
    .join("");
}

function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
