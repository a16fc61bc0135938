/** Writes options as the C runtime reads them: its lists are text, split at commas and spaces. */

import { OptionError, shown } from "./errors.js";
import type { CheckedOptions } from "./options.js";
import type { Settings } from "./runtime.js";

/** Stands for a space inside an override's stem, where a plain one would end the entry. */
export const INNER_SPACE = "\u00a0";
const SPLITS_AN_ENTRY = /[\0 \t\r\n]|=>|(?<!\d),|,(?!\d)/;

function checked(name: string, entry: string): string {
  if (entry && !SPLITS_AN_ENTRY.test(entry)) return entry;
  throw new OptionError(`${name} has ${shown(entry)}, which is not one word`);
}

function list(name: string, words: readonly string[]): string {
  // With a space after it, the stop word "1" is not read as a flag.
  return words.map((word) => `${checked(name, word)} `).join("");
}

function override([word, stem]: [string, string]): string {
  const joined = stem.replaceAll(" ", INNER_SPACE);
  return `${checked("overrides", word)}=>${checked("overrides", joined)}`;
}

export function analyzerSettings(options: CheckedOptions): Settings {
  const { depth, fold, stopwords, lexicon, prefix, pairs } = options;
  return {
    depth,
    fold,
    lexicon,
    prefix,
    pairs,
    stopwords: typeof stopwords === "boolean" ? stopwords : list("stopwords", stopwords),
    protected: list("protected", options.protected),
    roots: list("roots", options.roots),
    overrides: Object.entries(options.overrides).map(override).join(" "),
  };
}

export function stemmerSettings(options: CheckedOptions): Settings {
  const depth = options.depth === "root" ? "root" : "stem";
  return analyzerSettings({ ...options, depth, fold: false, stopwords: false, prefix: 0 });
}
