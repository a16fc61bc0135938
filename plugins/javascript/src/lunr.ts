import lunr from "lunr";
import type { Analyzer } from "./analyzer.js";
import { checkAnalyzer, entriesOf, exactKeys, type Reading, readingsOf } from "./keys.js";

/** A plugin for `this.use`. Call this before `lunr.Index.load` too. */
export function withYalin(analyzer: Analyzer): (builder: lunr.Builder) => void {
  checkAnalyzer(analyzer);
  const queryStep = registeredStep(analyzer);
  const tokenize = (value: unknown): lunr.Token[] => {
    if (Array.isArray(value)) return value.flatMap(tokenize);
    return entriesOf(analyzer, String(value ?? "")).flatMap((entry, index) => {
      const position = [entry.start, entry.end - entry.start];
      return exactKeys(entry).map((key) => new lunr.Token(key, { position, index }));
    });
  };
  return (builder) => {
    builder.tokenizer = tokenize as typeof lunr.tokenizer;
    builder.pipeline.reset();
    builder.searchPipeline.reset();
    builder.searchPipeline.add(queryStep);
  };
}

/** A saved index holds the step's label, so lunr refuses to load it for other options. */
function registeredStep(analyzer: Analyzer): lunr.PipelineFunction {
  const label = `yalin ${JSON.stringify({ ...analyzer.options, cacheSize: undefined })}`;
  const { registeredFunctions } = lunr.Pipeline as unknown as {
    registeredFunctions: Record<string, lunr.PipelineFunction>;
  };
  if (registeredFunctions[label]) return registeredFunctions[label];
  const step = (token: lunr.Token) =>
    analyzer.queryTerms(token.toString()).map((term) => token.clone(() => term));
  lunr.Pipeline.registerFunction(step, label);
  return step;
}

/** The hits that have every word of `text`, whose last may be unfinished. It has no operators. */
export function searchAsYouType(
  analyzer: Analyzer,
  index: lunr.Index,
  text: string,
): lunr.Index.Result[] {
  checkAnalyzer(analyzer);
  const hits = new Map<string, lunr.Index.Result>();
  for (const reading of readingsOf(analyzer, text, { asYouType: true })) {
    for (const hit of search(index, reading)) {
      const known = hits.get(hit.ref);
      if (known) known.score += hit.score;
      else hits.set(hit.ref, hit);
    }
  }
  return [...hits.values()].sort((one, other) => other.score - one.score);
}

function search(index: lunr.Index, { terms, prefix }: Reading): lunr.Index.Result[] {
  const keys = prefix ? [...terms, `${prefix}*`] : terms;
  const clause = { usePipeline: false, presence: lunr.Query.presence.REQUIRED };
  // To lunr, a query with no clause matches everything.
  return keys.length ? index.query((query) => query.term(keys, clause)) : [];
}
