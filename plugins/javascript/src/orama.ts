import type { Tokenizer } from "@orama/orama";
import type { Analyzer } from "./analyzer.js";
import {
  checkAnalyzer,
  entriesOf,
  prefixKeys,
  prefixQuery,
  readingsOf,
  type Typing,
} from "./keys.js";

/** For `create({ schema, components: { tokenizer } })`. */
export function createTokenizer(analyzer: Analyzer, typing?: Typing): Tokenizer {
  checkAnalyzer(analyzer);
  return {
    language: "turkish",
    normalizationCache: new Map(),
    // Orama names a property for a document's text, and none for a query.
    tokenize: (text, _language, property) =>
      property === undefined
        ? [...new Set(readingsOf(analyzer, text, typing).flatMap(prefixQuery))]
        : [...new Set(entriesOf(analyzer, text).flatMap(prefixKeys))],
  };
}
