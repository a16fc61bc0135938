// For the comparison with Python: reads [options, texts] pairs as JSON, and writes what each gives.

import { readFileSync } from "node:fs";
import { createAnalyzer } from "yalin";

const rows = (tokens) =>
  tokens.map(({ term, position, start, end }) => [term, position, start, end]);

for (const [options, texts] of JSON.parse(readFileSync(0, "utf8"))) {
  const analyzer = await createAnalyzer(options);
  const answers = texts.map((text) => {
    const words = analyzer.words(text);
    return {
      terms: [analyzer.terms(text), analyzer.indexTerms(text), analyzer.queryTerms(text)],
      tokens: [analyzer.tokens(text), analyzer.indexTokens(text), analyzer.queryTokens(text)].map(
        rows,
      ),
      words: words.map(({ start, end }) => [start, end]),
      stems: words.map(({ start, end }) => analyzer.stem(text.slice(start, end))),
      normalized: analyzer.normalize(text),
    };
  });
  console.log(JSON.stringify(answers));
}
