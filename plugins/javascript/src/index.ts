import type { Analyzer } from "./analyzer.js";
import { OptionError, shown } from "./errors.js";
import { addressOf } from "./generated/addresses.js";
import { type Loading, modelOf, openAnalyzer } from "./open.js";
import { type AnalyzerOptions, checkOptions } from "./options.js";

export type { Analyzer, Span, Token } from "./analyzer.js";
export { ModelError, OptionError, YalinError } from "./errors.js";
export type { Source } from "./files.js";
export type { Language } from "./generated/manifest.js";
export { highlight, highlightHtml, type Piece } from "./highlight.js";
export type { Typing } from "./keys.js";
export type { Loading } from "./open.js";
export type { AnalyzerOptions, Depth } from "./options.js";

/** Loads the one model that the options name. Every call on the analyzer is then synchronous. */
export async function createAnalyzer(given: AnalyzerOptions & Loading = {}): Promise<Analyzer> {
  if (typeof given !== "object" || given === null) {
    throw new OptionError(`options must be an object, not ${shown(given)}`);
  }
  const { model, wasm, onProgress, ...rest } = given;
  const options = checkOptions(rest);
  return openAnalyzer(options, {
    model: model ?? addressOf(modelOf(options).file),
    wasm: wasm ?? addressOf("yalin.wasm"),
    onProgress,
  });
}
