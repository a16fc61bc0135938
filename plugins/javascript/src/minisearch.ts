import type { CombinationOperator, Options, Query, QueryCombination } from "minisearch";
import type { Analyzer } from "./analyzer.js";
import { checkAnalyzer, entriesOf, exactKeys, type Reading, readingsOf } from "./keys.js";

const JOINER = "\0";
const unchanged = (term: string) => term;

/** Your options with yalin's, for `new MiniSearch` and `MiniSearch.loadJSON`. */
// biome-ignore lint/suspicious/noExplicitAny: MiniSearch's own default for a document
export function withYalin<T = any>(analyzer: Analyzer, options: Options<T>): Options<T> {
  checkAnalyzer(analyzer);
  return {
    ...options,
    tokenize: (text) => documentTokens(analyzer, text),
    processTerm: (token) => token.split(JOINER),
    searchOptions: {
      ...options.searchOptions,
      tokenize: (query) => analyzer.queryTerms(query),
      processTerm: unchanged,
    },
  };
}

/** MiniSearch counts tokens for a field's length, so only an entry with terms begins a token. */
function documentTokens(analyzer: Analyzer, text: string): string[] {
  const tokens: string[] = [];
  for (const entry of entriesOf(analyzer, text)) {
    const before = entry.terms.length ? [] : tokens.splice(-1);
    tokens.push([...before, ...exactKeys(entry)].join(JOINER));
  }
  return tokens;
}

/** A query whose last word may be unfinished. Hits have all its words, or with "OR" any. */
export function asYouType(
  analyzer: Analyzer,
  text: string,
  combineWith: CombinationOperator = "AND",
): QueryCombination {
  checkAnalyzer(analyzer);
  const write = ({ terms, prefix }: Reading): Query => ({
    combineWith,
    queries: prefix ? [...terms, { queries: [prefix], prefix: true }] : terms,
  });
  return {
    combineWith: "OR",
    // The queries are terms already.
    tokenize: (term) => [term],
    queries: readingsOf(analyzer, text, { asYouType: true }).map(write),
  };
}
