import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { createAnalyzer, highlight, highlightHtml } from "yalin";

const analyzer = await createAnalyzer();
const fileOf = (name) => new URL(import.meta.resolve(`yalin/models/${name}`));
const model = readFileSync(fileOf("turkish-2.yalin"));

test("offsets are JavaScript's", () => {
  const text = "😀 İstanbul'un 𐐀 kitapları";
  const written = analyzer.tokens(text).map(({ start, end }) => text.slice(start, end));
  assert.deepEqual(written, ["İstanbul'un", "𐐀", "kitapları"]);
});

test("its options build an equal analyzer", async () => {
  const first = await createAnalyzer({
    stopwords: new Set(["1"]),
    overrides: new Map([["a", "ev"]]),
  });
  const second = await createAnalyzer(JSON.parse(JSON.stringify(first.options)));
  assert.deepEqual(second.options, first.options);
  assert.deepEqual(second.terms("1 a ve"), ["ev", "ve"]);
});

for (const [options, message] of [
  ["tr", /options must be an object, not "tr"/],
  [{ depth: "deep" }, /depth must be one of "surface", .* not "deep"/],
  [{ fold: "false" }, /fold must be true or false/],
  [{ cache_size: 5 }, /no option "cache_size".*cacheSize/],
  [{ prefix: 1.5 }, /prefix must be a whole number/],
  [{ language: "de" }, /language must be one of "tr", "az", "tk"/],
  [{ language: "az", edition: 99 }, /edition of "az" must be one of 1.* not 99/],
  [{ stopwords: "ve" }, /stopwords must be an array/],
  [{ roots: [5] }, /each of roots must be a string/],
  [{ protected: ["iki kelime"] }, /protected has "iki kelime", which is not one word/],
  [{ protected: ["a/b"] }, /protected has "a\/b"/],
  [{ overrides: ["a"] }, /overrides must be an object/],
  [{ overrides: { ev: "" } }, /overrides has ""/],
  [{ overrides: { ev: "a, okul=>b" } }, /overrides has "a,/],
  [{ overrides: { EV: "a", ev: "b" } }, /two stems for words that both read "ev"/],
  [{ roots: ["a".repeat(256)] }, /limit of 255/],
  [{ model: 5 }, /model must be a URL, a path or bytes/],
]) {
  test(`a wrong option is named: ${message}`, () =>
    assert.rejects(createAnalyzer(options), { name: "OptionError", message }));
}

test("text must be a string", () => {
  for (const call of ["indexTerms", "tokens", "stem", "normalize", "words"]) {
    assert.throws(() => analyzer[call](null), { name: "TypeError", message: /string, not null/ });
  }
});

test("a model may be bytes, gzipped bytes or a path", async () => {
  const gzipped = gzipSync(model, { level: 1 });
  const path = decodeURIComponent(fileOf("turkish-2.yalin").pathname);
  for (const source of [model, new Uint8Array(model).buffer, gzipped, path]) {
    const progress = [];
    const onProgress = (...counts) => progress.push(counts);
    const loaded = await createAnalyzer({ edition: 2, model: source, onProgress });
    assert.equal(loaded.stem("kitabı"), "kitap");
    assert.deepEqual(progress.at(-1), [model.length, model.length]);
  }
});

const flipped = Uint8Array.from(model);
flipped[5000] ^= 1;
for (const [options, message] of [
  [{ model: flipped }, /the model is damaged: its checksum/],
  [{ model: model.subarray(0, 1000) }, /the model is damaged/],
  [{ model: new Uint8Array() }, /the model is damaged/],
  [{ model: gzipSync(model.subarray(0, 9000)).subarray(0, 99) }, /cannot read the model/],
  [{ model, edition: 1 }, /holds edition 2, not 1/],
  [{ model: "no-such.yalin" }, /cannot read no-such.yalin: ENOENT/],
  [{ wasm: new Uint8Array(9) }, /cannot run the WebAssembly code/],
]) {
  test(`a bad file is named: ${message}`, () =>
    assert.rejects(createAnalyzer({ edition: 2, ...options }), { name: "ModelError", message }));
}

test("a download that failed is tried again, and one that worked is kept", async (t) => {
  const answers = [
    (response) => response.writeHead(503).end(),
    (response) => response.writeHead(200, { "content-type": "text/html" }).end("<p>"),
    (response) => response.end(model.subarray(0, 99)),
    (response) => response.end(model),
  ];
  const server = createServer((_, response) => answers.shift()(response));
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  t.after(() => server.close());
  const options = { edition: 2, model: `http://127.0.0.1:${server.address().port}/m` };
  for (const message of [/answered 503/, /a web page/, /is damaged/]) {
    await assert.rejects(createAnalyzer(options), { name: "ModelError", message });
  }
  await createAnalyzer(options);
  assert.equal((await createAnalyzer(options)).stem("evler"), "ev");
});

test("memory stays flat over words that never repeat", async (t) => {
  const instantiate = t.mock.method(WebAssembly, "instantiate");
  const small = await createAnalyzer({ cacheSize: 1000 });
  const { memory } = (await instantiate.mock.calls[0].result).exports;
  const roomy = await createAnalyzer();
  let count = 0;
  const run = (rounds) => {
    for (let round = 0; round < rounds; round++) {
      const word = `kitap${(count++).toString(36)}lar`;
      small.indexTokens(`${word} ve ev`);
      small.stem(word);
      if (round % 50 === 0) roomy.stem(`${word}dakiler${" ".repeat(9999)}.`.split(" ")[0]);
    }
    globalThis.gc();
    return [memory.buffer.byteLength, process.memoryUsage().heapUsed];
  };
  const [early, earlyHeap] = run(5000);
  const [late, lateHeap] = run(50_000);
  assert.ok(late - early <= 2 ** 17, `WebAssembly grew from ${early} to ${late}`);
  assert.ok(lateHeap - earlyHeap < 2 ** 20, `the heap grew from ${earlyHeap} to ${lateHeap}`);
});

test("a text that makes the memory grow is read whole", () => {
  const tokens = analyzer.tokens("kitapları ".repeat(200_000));
  assert.equal(tokens.length, 200_000);
  assert.equal(tokens.at(-1).end, 1_999_999);
});

test("marks leave text as text", () => {
  assert.equal(
    highlightHtml(analyzer, '<b>Kitabı</b> & "ev"', "kitaplar"),
    "&#60;b&#62;<mark>Kitabı</mark>&#60;/b&#62; &#38; &#34;ev&#34;",
  );
});

test("an unfinished word is marked only as you type", () => {
  const marked = (typing) =>
    highlight(analyzer, "Sızma Zeytinyağı 1lt", "sizma zeytiny", typing)
      .filter((piece) => piece.isMatch)
      .map((piece) => piece.text);
  assert.deepEqual(marked({ asYouType: true }), ["Sızma", "Zeytinyağı"]);
  assert.deepEqual(marked(), ["Sızma"]);
});
