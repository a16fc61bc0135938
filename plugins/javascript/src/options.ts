import { OptionError, shown } from "./errors.js";
import { type Language, MANIFEST } from "./generated/manifest.js";

const DEPTHS = ["surface", "whole", "stem", "root"] as const;
const LONGEST_PREFIX = 255;
// The most entries that V8 lets a Map hold.
const LARGEST_CACHE = 2 ** 24;

export type Depth = (typeof DEPTHS)[number];
export type Words = readonly string[] | ReadonlySet<string>;

/** The options of Python's `Analyzer`, with the same defaults. */
export interface AnalyzerOptions {
  /** "surface" does not stem, "root" takes off derivation too, "whole" leaves compounds whole. */
  depth?: Depth;
  /** Give the same terms for text typed with and without Turkish letters. Default: true. */
  fold?: boolean;
  /** True for the built-in list (the default), false for none, or your own words. */
  stopwords?: boolean | Words;
  /** False strips suffixes by the grammar alone, with no list of roots. */
  lexicon?: boolean;
  /** Words that are never stemmed. */
  protected?: Words;
  /** Words, and the stems that they get. */
  overrides?: Readonly<Record<string, string>> | ReadonlyMap<string, string>;
  /** Words of your own, whose inflected forms stem to them. */
  roots?: Words;
  /** Which edition's terms to give. Default: the newest. Name it if you store an index. */
  edition?: number;
  /** How many words to remember; 0 for none. Default: 100,000. */
  cacheSize?: number;
  /** Cut each term to this many characters; 0 leaves it whole. */
  prefix?: number;
  /** Give pairs of adjacent terms, joined by _, in place of single ones. */
  pairs?: boolean;
  /** "tr" (Turkish, the default), "az" (Azerbaijani) or "tk" (Turkmen). */
  language?: Language;
}

/** Every option, checked, as plain JSON. */
export interface CheckedOptions extends Required<AnalyzerOptions> {
  stopwords: boolean | readonly string[];
  protected: readonly string[];
  overrides: Readonly<Record<string, string>>;
  roots: readonly string[];
}

function refuse(name: string, expected: string, value: unknown): never {
  throw new OptionError(`${name} must be ${expected}, not ${shown(value)}`);
}

function oneOf<T>(name: string, value: unknown, allowed: readonly T[]): T {
  const expected = `one of ${allowed.map(shown).join(", ")}`;
  return allowed.find((choice) => choice === value) ?? refuse(name, expected, value);
}

function flag(name: string, value: unknown): boolean {
  return typeof value === "boolean" ? value : refuse(name, "true or false", value);
}

function count(name: string, value: unknown, most: number): number {
  const isValid = typeof value === "number" && Number.isInteger(value) && value >= 0;
  return isValid && value <= most ? value : refuse(name, `a whole number from 0 to ${most}`, value);
}

function entry(name: string, value: unknown): string {
  return typeof value === "string" ? value.trim() : refuse(`each of ${name}`, "a string", value);
}

function words(name: string, values: unknown): string[] {
  if (!Array.isArray(values) && !(values instanceof Set)) refuse(name, "an array of words", values);
  return [...new Set([...values].map((value) => entry(name, value)))].filter(Boolean).sort();
}

function overrides(value: object): Record<string, string> {
  if (typeof value !== "object" || Array.isArray(value) || value instanceof Set) {
    refuse("overrides", "an object or a Map from words to stems", value);
  }
  const pairs: unknown[][] = value instanceof Map ? [...value] : Object.entries(value);
  return Object.fromEntries(
    pairs.map((pair) => pair.map((word) => entry("overrides", word))).sort(),
  );
}

export function checkOptions(given: AnalyzerOptions): CheckedOptions {
  const languages = Object.keys(MANIFEST) as Language[];
  const language = oneOf("language", given.language ?? "tr", languages);
  const { models, defaultEdition } = MANIFEST[language];
  const editions = models.map((model) => model.edition);
  const stopwords = given.stopwords === undefined ? true : (given.stopwords ?? false);
  const options = {
    depth: oneOf("depth", given.depth ?? "stem", DEPTHS),
    fold: flag("fold", given.fold ?? true),
    stopwords: typeof stopwords === "boolean" ? stopwords : words("stopwords", stopwords),
    lexicon: flag("lexicon", given.lexicon ?? true),
    protected: words("protected", given.protected ?? []),
    overrides: overrides(given.overrides ?? {}),
    roots: words("roots", given.roots ?? []),
    edition: oneOf(`edition of "${language}"`, given.edition ?? defaultEdition, editions),
    cacheSize: count("cacheSize", given.cacheSize ?? 100_000, LARGEST_CACHE),
    prefix: count("prefix", given.prefix ?? 0, LONGEST_PREFIX),
    pairs: flag("pairs", given.pairs ?? false),
    language,
  };
  for (const name of Object.keys(given)) {
    if (!Object.hasOwn(options, name)) {
      const known = Object.keys(options).join(", ");
      throw new OptionError(`there is no option ${shown(name)}; the analyzer's are ${known}`);
    }
  }
  return options;
}
