/** The browser's half of yalin.sphinx: it reads the query, and marks the summaries of the hits. */

import type { Analyzer } from "../src/analyzer.js";
import { highlight, type Piece } from "../src/highlight.js";
import { openAnalyzer } from "../src/open.js";
import { type AnalyzerOptions, checkOptions } from "../src/options.js";

type Words = Set<string>;
type ParsedQuery = [query: string, required: Words, excluded: Words, marked: Words, objects: Words];

declare const WASM_BASE64: string;
/** What is used of Sphinx's searchtools.js. */
declare const Search: {
  _index: Record<"terms" | "titleterms", object>;
  _parseQuery(query: string): ParsedQuery;
  htmlToText(html: string, anchor: string): string;
  makeSearchSummary(html: string, keys: Words, anchor: string): HTMLElement | null;
};
declare const DOCUMENTATION_OPTIONS: { SHOW_SEARCH_SUMMARY: boolean };
declare const Documentation: {
  LOCALE: string;
  ngettext(singular: string, plural: string, count: number): string | undefined;
};

const CONTEXT_BEFORE = 80;
const SUMMARY_LENGTH = 240;

function decoded(base64: string): Uint8Array {
  const text = atob(base64);
  return new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
}

export async function takeOverSearch(options: AnalyzerOptions, model: string): Promise<void> {
  const files = { model: decoded(model), wasm: decoded(WASM_BASE64) };
  const analyzer = await openAnalyzer(checkOptions(options), files);
  // A page on disk cannot fetch the pages that it would summarise.
  if (location.protocol === "file:") DOCUMENTATION_OPTIONS.SHOW_SEARCH_SUMMARY = false;
  mendCountOfHits();
  const parseQuery = Search._parseQuery;
  Search._parseQuery = (query) => {
    // Sphinx's own reading still serves for the names of functions and classes.
    const [, , excluded, , objects] = parseQuery(query);
    const tokens = analyzer.queryTokens(query);
    const marked = new Set(tokens.map(({ start, end }) => query.slice(start, end).toLowerCase()));
    rememberForNextPage(marked);
    Search.makeSearchSummary = (html, _keys, anchor) =>
      summary(analyzer, Search.htmlToText(html, anchor), query, marked);
    return [query, new Set(tokens.map(({ term }) => keyOf(term))), excluded, new Set(), objects];
  };
}

/** Sphinx 9.0 has no Turkish for this one sentence, and its search then ends in an exception. */
function mendCountOfHits(): void {
  const { ngettext, LOCALE } = Documentation;
  Documentation.ngettext = (singular, plural, count) => {
    const isTurkishCount = LOCALE === "tr" && singular.startsWith("Search finished");
    const english = count === 1 ? singular : plural;
    const fallback = isTurkishCount ? `Arama bitti, ${count} sayfa bulundu.` : english;
    return ngettext(singular, plural, count) || fallback;
  };
}

/** As `_key` in Python. Left open, the key of a term that no page has matches those it starts. */
function keyOf(term: string): string {
  const { terms, titleterms } = Search._index;
  const key = `[${term.toLowerCase()}]`;
  return key in terms || key in titleterms ? key : key.slice(0, -1);
}

/** Sphinx marks these words on the page that the reader opens next. */
function rememberForNextPage(words: Words): void {
  const longestFirst = [...words].sort((one, other) => other.length - one.length);
  localStorage.setItem("sphinx_highlight_terms", longestFirst.join(" "));
}

function summary(analyzer: Analyzer, page: string, query: string, marked: Words) {
  const text = page.replace(/\s+/g, " ").trim();
  if (!text) return null;
  const pieces = highlight(analyzer, text, query);
  for (const piece of pieces) if (piece.isMatch) marked.add(piece.text.toLowerCase());
  rememberForNextPage(marked);

  const firstMatch = pieces.length > 1 && !pieces[0]?.isMatch ? (pieces[0]?.text.length ?? 0) : 0;
  const start = firstMatch > CONTEXT_BEFORE ? wordStart(text, firstMatch - CONTEXT_BEFORE) : 0;
  const end = wordStart(text, start + SUMMARY_LENGTH);
  const paragraph = document.createElement("p");
  paragraph.className = "context";
  paragraph.append(
    start ? "… " : "",
    ...highlight(analyzer, text.slice(start, end), query).map(nodeOf),
    end < text.length ? "…" : "",
  );
  return paragraph;
}

/** The start of the next word, unless that is far off. */
function wordStart(text: string, from: number): number {
  return from + `${text.slice(from)} `.slice(0, CONTEXT_BEFORE).indexOf(" ") + 1;
}

function nodeOf({ text, isMatch }: Piece): Node | string {
  if (!isMatch) return text;
  return Object.assign(document.createElement("span"), {
    className: "highlighted",
    textContent: text,
  });
}
