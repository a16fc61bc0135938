/** The two sides of the comparison: one search library, on yalin's terms and on Snowball's. */

import { stemmer } from "@orama/stemmers/turkish";
import MiniSearch from "minisearch";
import type { Analyzer } from "../src/analyzer.js";
import { highlight, type Piece } from "../src/highlight.js";
import { asYouType, withYalin } from "../src/minisearch.js";

export interface Engine {
  index: MiniSearch<{ id: number; text: string }>;
  /** Each hit's id, best first, with a way to mark its text. */
  search(query: string): { id: number; mark(text: string): Piece[] }[];
}

const fields = ["text"];
// In brackets, so that splitting a text by it keeps the words.
const WORD = /([\p{L}\p{M}\p{N}]+(?:['’][\p{L}\p{M}]+)?)/gu;

export function yalinEngine(analyzer: Analyzer): Engine {
  const index = new MiniSearch(withYalin(analyzer, { fields }));
  const search = (query: string) => {
    const mark = (text: string) => highlight(analyzer, text, query, { asYouType: true });
    return index.search(asYouType(analyzer, query)).map(({ id }) => ({ id, mark }));
  };
  return { index, search };
}

export function snowballTerms(text: string): string[] {
  const words = text.toLocaleLowerCase("tr").match(WORD) ?? [];
  return words.map((word) => stemmer(word.replace(/['’].*/, "")));
}

export function snowballEngine(): Engine {
  const index = new MiniSearch({ fields, tokenize: snowballTerms, processTerm: (term) => term });
  const search = (query: string) => {
    const prefix = (_: string, i: number, terms: string[]) =>
      i === terms.length - 1 && !/\s$/.test(query);
    return index.search(query, { combineWith: "AND", prefix }).map(({ id, terms }) => {
      const isMatch = (text: string) => snowballTerms(text).some((term) => terms.includes(term));
      const mark = (text: string) =>
        text.split(WORD).map((piece) => ({ text: piece, isMatch: isMatch(piece) }));
      return { id, mark };
    });
  };
  return { index, search };
}
