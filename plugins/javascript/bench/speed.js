// Running words a second, beside Snowball with a cache that never forgets: `speed.js TEXT`.

import { readFileSync } from "node:fs";
import { stemmer } from "@orama/stemmers/turkish";
import { createAnalyzer } from "../dist/index.js";

const ROUNDS = 3;
const WORD = /[\p{L}\p{N}]+/gu;
// Several times quicker than toLocaleLowerCase.
const lower = (text) => text.replaceAll("İ", "i").replaceAll("I", "ı").toLowerCase();

const lines = readFileSync(process.argv[2], "utf8").split("\n");
const words = lines.flatMap((line) => lower(line).match(WORD) ?? []);

function cachedSnowball() {
  const stems = new Map();
  return (word) => {
    let stem = stems.get(word);
    if (stem === undefined) {
      stem = stemmer(word);
      stems.set(word, stem);
    }
    return stem;
  };
}

const TASKS = {
  "words to stems": {
    items: words,
    Snowball: cachedSnowball,
    yalin: (analyzer) => (word) => analyzer.stem(word),
  },
  "lines to terms": {
    items: lines,
    Snowball: () => {
      const stem = cachedSnowball();
      return (line) => (lower(line).match(WORD) ?? []).map(stem);
    },
    yalin: (analyzer) => (line) => analyzer.indexTerms(line),
  },
};

function wordsPerSecond(items, work) {
  const before = process.cpuUsage();
  for (const item of items) work(item);
  const { user, system } = process.cpuUsage(before);
  return Math.round((words.length / (user + system)) * 1e6);
}

const best = {};
for (let round = 0; round < ROUNDS; round++) {
  for (const [task, { items, ...stemmers }] of Object.entries(TASKS)) {
    for (const [name, make] of Object.entries(stemmers)) {
      const work = make(await createAnalyzer());
      for (const pass of ["first pass", "second pass"]) {
        best[`${task}, ${pass}`] ??= {};
        const row = best[`${task}, ${pass}`];
        row[name] = Math.max(row[name] ?? 0, wordsPerSecond(items, work));
      }
    }
  }
}
for (const row of Object.values(best)) row.ratio = Number((row.yalin / row.Snowball).toFixed(2));
console.table(best);
