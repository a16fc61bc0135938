/**
 * What every adapter stores for a document, and asks for a query.
 *
 * A half-typed word such as "kitapl" is the start of no stem. So an index holds each word's
 * written form beside its terms, and the last word of a query may be read as the start of either.
 */

import type { Analyzer, Span } from "./analyzer.js";
import { shown } from "./errors.js";

export interface Typing {
  /** The query's last word may be unfinished. */
  asYouType?: boolean;
}

/** A piece of a document: a part of a word, or a whole word that is split or is a stop word. */
export interface Entry extends Span {
  terms: string[];
  /** Its letters, normalised. */
  written: string;
}

/** One way to read a query: a document matches it by all the terms, and a word's start. */
export interface Reading {
  terms: string[];
  prefix?: string;
}

// It ends the keys that must not be taken for others. No term ends in it.
const MARK = "~";

export function checkAnalyzer(analyzer: Analyzer): void {
  if (typeof analyzer?.indexTokens !== "function") {
    const given = analyzer instanceof Promise ? "a promise" : shown(analyzer);
    throw new TypeError(`expected the analyzer from \`await createAnalyzer()\`, not ${given}`);
  }
}

export function entriesOf(analyzer: Analyzer, text: string): Entry[] {
  const entries = new Map<string, Entry>();
  const entryAt = ({ start, end }: Span): Entry => {
    const place = `${start} ${end}`;
    const entry = entries.get(place) ?? {
      start,
      end,
      terms: [],
      written: analyzer.normalize(text.slice(start, end)),
    };
    entries.set(place, entry);
    return entry;
  };
  for (const token of analyzer.indexTokens(text)) entryAt(token).terms.push(token.term);
  for (const word of analyzer.words(text)) entryAt(word);
  return [...entries.values()].sort((one, other) => one.start - other.start);
}

/** The first reading takes every word as finished. Only as you type are there more. */
export function readingsOf(analyzer: Analyzer, query: string, typing: Typing = {}): Reading[] {
  const tokens = analyzer.queryTokens(query);
  const readings: Reading[] = [{ terms: tokens.map((token) => token.term) }];
  const word = typing.asYouType && !/\s$/.test(query) && analyzer.words(query).at(-1);
  if (!word) return readings;
  // In "500g" the unfinished part is the last; in "zeytiny" it is the whole word.
  for (const start of new Set([word.start, Math.max(word.start, tokens.at(-1)?.start ?? 0)])) {
    const terms = tokens.filter((token) => token.start < start).map((token) => token.term);
    const prefix = analyzer.normalize(query.slice(start, word.end));
    if (prefix) readings.push({ terms, prefix });
  }
  return readings;
}

/** For a library that looks up whole keys unless it is asked for a prefix. */
export function exactKeys({ terms, written }: Entry): string[] {
  return terms.includes(written) ? terms : [...terms, written + MARK];
}

/** For a library that takes every key of a query as a prefix. */
export function prefixKeys({ terms, written }: Entry): string[] {
  return [...terms.map(closed), ...(terms.includes(written) ? [] : [written])];
}

export function prefixQuery({ terms, prefix }: Reading): string[] {
  return [...terms.map(closed), ...(prefix ? [prefix] : [])];
}

function closed(term: string): string {
  return term + MARK;
}
