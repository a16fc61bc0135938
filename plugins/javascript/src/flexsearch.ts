import type { DefaultSearchResults, Document, Index, IndexOptions } from "flexsearch";
import type { Analyzer } from "./analyzer.js";
import {
  checkAnalyzer,
  entriesOf,
  prefixKeys,
  prefixQuery,
  readingsOf,
  type Typing,
} from "./keys.js";

type Search = (...given: unknown[]) => Hit[];
/** An id; or from a `Document`, a field's hits or one merged hit. */
type Hit = DefaultSearchResults[number] | { id?: unknown; field?: string; result?: Hit[] };

const DEFAULT_LIMIT = 100;

/** Calls `create` with the options that your `Index` or `Document` must take, and returns that. */
// biome-ignore lint/suspicious/noExplicitAny: a document of any shape
export function withYalin<T extends Index | Document<any>>(
  analyzer: Analyzer,
  create: (options: Pick<IndexOptions, "encode" | "tokenize">) => T,
  typing?: Typing,
): T {
  checkAnalyzer(analyzer);
  // FlexSearch has one hook for documents and queries, and no OR. So `search` is wrapped: it runs
  // once for each reading of the query, and tells the hook whose turn it is.
  let searching: { turn: number; turns: number } | undefined;
  const encode = (text: string): string[] => {
    if (!searching) return entriesOf(analyzer, String(text)).flatMap(prefixKeys);
    const readings = readingsOf(analyzer, String(text), typing).map(prefixQuery);
    searching.turns = Math.max(searching.turns, readings.length);
    return [...new Set(readings[searching.turn] ?? readings[0])];
  };
  const index = create({ tokenize: "forward", encode });
  const search = (index.search as Search).bind(index);
  const searchEachReading: Search = (...given) => {
    searching = { turn: 0, turns: 1 };
    try {
      let hits = search(...given);
      while (++searching.turn < searching.turns) {
        hits = merged(hits, search(...given), limitOf(given));
      }
      return hits;
    } finally {
      searching = undefined;
    }
  };
  return Object.assign(index, { search: searchEachReading });
}

/** `search` takes its limit as a number, or among its options. */
function limitOf(given: unknown[]): number {
  const options: { limit?: number } = given.find((argument) => typeof argument === "object") ?? {};
  return options.limit ?? given.find((argument) => typeof argument === "number") ?? DEFAULT_LIMIT;
}

function merged(first: Hit[], second: Hit[], limit: number): Hit[] {
  const hits = new Map<unknown, Hit>();
  let areFields = false;
  for (const hit of [...first, ...second]) {
    const key = typeof hit === "object" ? (hit.id ?? hit.field) : hit;
    const known = hits.get(key);
    areFields = typeof hit === "object" && hit.result !== undefined;
    if (known === undefined) hits.set(key, hit);
    else if (typeof known === "object" && typeof hit === "object" && known.result && hit.result) {
      known.result = merged(known.result, hit.result, limit);
    }
  }
  return [...hits.values()].slice(0, areFields ? undefined : limit || undefined);
}
