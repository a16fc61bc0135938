// nDCG@10 of each library with its adapter, on a dataset in BEIR's layout: `relevance.js FOLDER`.

import { readFileSync } from "node:fs";
import { create, insertMultiple, search } from "@orama/orama";
import { Index } from "flexsearch";
import lunr from "lunr";
import MiniSearch from "minisearch";
import * as forFlexSearch from "../dist/flexsearch.js";
import { createAnalyzer } from "../dist/index.js";
import * as forLunr from "../dist/lunr.js";
import * as forMiniSearch from "../dist/minisearch.js";
import { createTokenizer } from "../dist/orama.js";

const DEPTH = 10;
const linesOf = (file) => readFileSync(`${process.argv[2]}/${file}`, "utf8").trim().split(/\r?\n/);
const recordsOf = (file) =>
  linesOf(file).map((line) => {
    const { _id, title = "", text } = JSON.parse(line);
    return { id: _id, text: `${title} ${text}`.trim() };
  });

const documents = recordsOf("corpus.jsonl");
const grades = new Map();
for (const line of linesOf("qrels/test.tsv").slice(1)) {
  const [query, document, grade] = line.split("\t");
  grades.set(query, (grades.get(query) ?? new Map()).set(document, Number(grade)));
}
const queries = recordsOf("queries.jsonl").filter(({ id }) => grades.has(id));
const analyzer = await createAnalyzer();

function miniSearch(options) {
  const index = new MiniSearch(options);
  index.addAll(documents);
  return (query) => index.search(query).map((hit) => hit.id);
}

const LIBRARIES = {
  "MiniSearch alone": () => miniSearch({ fields: ["text"] }),
  MiniSearch: () => miniSearch(forMiniSearch.withYalin(analyzer, { fields: ["text"] })),
  Orama: () => {
    const components = { tokenizer: createTokenizer(analyzer) };
    const index = create({ schema: { text: "string" }, components });
    insertMultiple(index, documents);
    return (term) => search(index, { term, limit: DEPTH }).hits.map((hit) => hit.id);
  },
  FlexSearch: () => {
    const index = forFlexSearch.withYalin(analyzer, (options) => new Index(options));
    for (const { id, text } of documents) index.add(id, text);
    return (query) => index.search(query, { suggest: true, limit: DEPTH });
  },
  lunr: () => {
    const index = lunr((builder) => {
      builder.use(forLunr.withYalin(analyzer));
      builder.field("text");
      for (const document of documents) builder.add(document);
    });
    return (query) => index.search(query.replace(/[:^~+*-]/g, " ")).map((hit) => hit.ref);
  },
};

const gain = (ranked) =>
  ranked.slice(0, DEPTH).reduce((sum, grade, rank) => sum + grade / Math.log2(rank + 2), 0);

function meanNdcg(find, retype) {
  const scores = queries.map(({ id, text }) => {
    const judged = grades.get(id);
    const found = find(retype(text)).map((document) => judged.get(document) ?? 0);
    return gain(found) / (gain([...judged.values()].sort((one, other) => other - one)) || 1);
  });
  return Number((scores.reduce((sum, score) => sum + score) / scores.length).toFixed(4));
}

const ascii = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").replaceAll("ı", "i");
const table = {};
for (const [name, make] of Object.entries(LIBRARIES)) {
  const find = make();
  table[name] = { "as written": meanNdcg(find, String), ASCII: meanNdcg(find, ascii) };
}
console.table(table);
