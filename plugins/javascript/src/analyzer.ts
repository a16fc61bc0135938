import { OptionError, shown } from "./errors.js";
import type { CheckedOptions } from "./options.js";
import type { Reader, Runtime } from "./runtime.js";
import { analyzerSettings, INNER_SPACE, stemmerSettings } from "./settings.js";

/** Offsets in UTF-16 units, so `text.slice(start, end)` is what was written. */
export interface Span {
  start: number;
  end: number;
}

export interface Token extends Span {
  term: string;
  /** The number of parts before it, stop words too. */
  position: number;
}

type Side = "both" | "index" | "query";

// So that the cache is bounded in bytes too.
const LONGEST_REMEMBERED = 64;
const FORGOTTEN_ONE_IN = 16;

/** Splits text into words, drops stop words, and gives the terms of the rest. */
export class Analyzer {
  /** The options that build an equal analyzer, with the edition named. */
  readonly options: Readonly<CheckedOptions>;
  readonly #runtime: Runtime;
  readonly #readers: Partial<Record<Side | "stemmer", Reader>> = {};
  readonly #stems = new Map<string, string>();
  readonly #hasInnerSpaces: boolean;

  /** @internal Call `createAnalyzer`. */
  constructor(runtime: Runtime, options: CheckedOptions) {
    this.options = Object.freeze(options);
    this.#runtime = runtime;
    this.#hasInnerSpaces = Object.values(options.overrides).some((stem) => stem.includes(" "));
    this.#checkUserWords();
  }

  /** The terms to store for a document: `terms`, and after some of them a second reading. */
  indexTerms(text: string): string[] {
    return this.#terms("index", text);
  }

  /** The terms to look up for a query: one for each part of a word, as it is spelt. */
  queryTerms(text: string): string[] {
    return this.#terms("query", text);
  }

  /** One term for each part of a word, for a library that treats documents and queries alike. */
  terms(text: string): string[] {
    return this.#terms("both", text);
  }

  /** `terms` with their positions and offsets. */
  tokens(text: string): Token[] {
    return this.#tokens("both", text);
  }

  /** `indexTerms` with their positions and offsets, which a second term shares. */
  indexTokens(text: string): Token[] {
    return this.#tokens("index", text);
  }

  /** `queryTerms` with their positions and offsets. */
  queryTokens(text: string): Token[] {
    return this.#tokens("query", text);
  }

  /** Where each word is as it is written, stop words too, before any is split. */
  words(text: string): Span[] {
    const offsets = this.#runtime.words(this.#reader("query"), text);
    return Array.from({ length: offsets.length / 2 }, (_, i) => ({
      start: offsets[2 * i] as number,
      end: offsets[2 * i + 1] as number,
    }));
  }

  /** `text` lower-cased, composed and (with `fold`) folded, but not split or stemmed. */
  normalize(text: string): string {
    return this.#runtime.normalize(this.#reader("query"), text);
  }

  /** A word's dictionary form, with its Turkish letters, as Python's `Stemmer` gives it. */
  stem(word: string): string {
    return this.#stems.get(word) ?? this.#stemAnew(word);
  }

  #stemAnew(word: string): string {
    // Stems are remembered on this side, where a look-up needs no copy of the word.
    this.#readers.stemmer ??= this.#runtime.openReader(stemmerSettings(this.options), 0, true);
    const stem = this.#withSpaces(this.#runtime.stem(this.#readers.stemmer, word));
    if (this.#stems.size >= this.options.cacheSize) this.#forgetSomeStems();
    if (this.options.cacheSize && word.length <= LONGEST_REMEMBERED) {
      // A copy, since a word that was sliced from a text keeps that whole text alive.
      this.#stems.set(` ${word}`.slice(1), stem);
    }
    return stem;
  }

  /** The common words that go are soon back, and a hit needs no bookkeeping. */
  #forgetSomeStems(): void {
    let count = 0;
    for (const word of this.#stems.keys()) {
      if (count++ % FORGOTTEN_ONE_IN === 0) this.#stems.delete(word);
    }
  }

  #reader(side: Side): Reader {
    this.#readers[side] ??= this.#open(this.options, side);
    return this.#readers[side];
  }

  #open(options: CheckedOptions, side: Side): Reader {
    return this.#runtime.openReader({ ...analyzerSettings(options), side }, options.cacheSize);
  }

  #terms(side: Side, text: string): string[] {
    const terms = this.#runtime.terms(this.#reader(side), text);
    return this.#hasInnerSpaces ? terms.map((term) => this.#withSpaces(term)) : terms;
  }

  #tokens(side: Side, text: string): Token[] {
    const [terms, places] = this.#runtime.tokens(this.#reader(side), text);
    return terms.map((term, i) => ({
      term: this.#withSpaces(term),
      position: places[3 * i] as number,
      start: places[3 * i + 1] as number,
      end: places[3 * i + 2] as number,
    }));
  }

  #withSpaces(term: string): string {
    return this.#hasInnerSpaces ? term.replaceAll(INNER_SPACE, " ") : term;
  }

  /** The C runtime refuses a bad entry too, but without naming it. */
  #checkUserWords(): void {
    const { stopwords, overrides, roots } = this.options;
    const none = { stopwords: false, protected: [], roots: [], overrides: {}, cacheSize: 0 };
    const plain = this.#open({ ...this.options, ...none }, "both");
    const lists = {
      stopwords: typeof stopwords === "boolean" ? [] : stopwords,
      protected: this.options.protected,
      overrides: Object.keys(overrides),
      roots,
    };
    for (const [name, entries] of Object.entries(lists)) {
      for (const entry of entries) {
        const [start, end] = this.#runtime.words(plain, entry);
        if (start !== 0 || !["", "."].includes(entry.slice(end))) {
          throw new OptionError(`${name} has ${shown(entry)}, which is not one word`);
        }
      }
    }
    const stems = new Map<string, string>();
    for (const [word, stem] of Object.entries(overrides)) {
      const key = this.normalize(word);
      if (this.normalize(stems.get(key) ?? stem) !== this.normalize(stem)) {
        throw new OptionError(`overrides gives two stems for words that both read ${shown(key)}`);
      }
      stems.set(key, stem);
    }
    this.#reader("query");
  }
}
