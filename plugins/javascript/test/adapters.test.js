import assert from "node:assert/strict";
import { describe, test } from "node:test";
import * as orama from "@orama/orama";
import { Document, Index } from "flexsearch";
import lunr from "lunr";
import MiniSearch from "minisearch";
import { createAnalyzer } from "yalin";
import * as forFlexSearch from "yalin/flexsearch";
import * as forLunr from "yalin/lunr";
import * as forMiniSearch from "yalin/minisearch";
import { createTokenizer } from "yalin/orama";

const analyzer = await createAnalyzer();
const NAMES = [
  "Resimli Çocuk Kitabı",
  "İSTANBUL'DA Işıklı Vapurlar",
  "Sızma Zeytinyağı 500ml",
  "Tuz ve Biber Değirmeni",
  "Kiracıların Tahliyesi",
  "Günlük Süt",
  "Fırın Sütlaç",
  "Çocuk Bisikleti",
  "",
];
const documents = NAMES.map((name, id) => ({ id: String(id), name }));

function filled(index) {
  for (const document of documents) index.add(document);
  return index;
}

const buildLunr = () =>
  lunr((builder) => {
    builder.use(forLunr.withYalin(analyzer));
    builder.field("name");
    filled(builder);
  });

/** Each gives a function from a query to the ids of its hits. */
const LIBRARIES = {
  MiniSearch({ asYouType }) {
    const options = forMiniSearch.withYalin(analyzer, { fields: ["name"] });
    const index = MiniSearch.loadJSON(JSON.stringify(filled(new MiniSearch(options))), options);
    const write = (text) => (asYouType ? forMiniSearch.asYouType(analyzer, text) : text);
    return (text) => index.search(write(text)).map((hit) => hit.id);
  },
  Orama(typing) {
    const components = { tokenizer: createTokenizer(analyzer, typing) };
    const index = orama.create({ schema: { name: "string" }, components });
    orama.insertMultiple(index, documents);
    return (term) => orama.search(index, { term }).hits.map((hit) => hit.id);
  },
  "FlexSearch's Index"(typing) {
    const index = forFlexSearch.withYalin(analyzer, (options) => new Index(options), typing);
    for (const { id, name } of documents) index.add(id, name);
    return (text) => index.search(text);
  },
  "FlexSearch's Document"(typing) {
    const create = (options) => new Document({ ...options, document: { index: ["name"] } });
    const index = filled(forFlexSearch.withYalin(analyzer, create, typing));
    return (query) => index.search({ query }).flatMap((field) => field.result);
  },
  lunr({ asYouType }) {
    const index = lunr.Index.load(JSON.parse(JSON.stringify(buildLunr())));
    const search = (text) =>
      asYouType ? forLunr.searchAsYouType(analyzer, index, text) : index.search(text);
    return (text) => search(text).map((hit) => hit.ref);
  },
};

for (const [library, build] of Object.entries(LIBRARIES)) {
  describe(library, () => {
    const [finished, typing] = [false, true].map((asYouType) => {
      const search = build({ asYouType });
      return (query) => search(query).map((id) => NAMES[id]);
    });

    test("finds other forms, with or without Turkish letters", () => {
      for (const [query, id] of [
        ["cocuklarin kitaplari", 0],
        ["istanbul", 1],
        ["IŞIKLI", 1],
        ["zeytin yağı", 2],
        ["500 ml", 2],
        ["kiracı tahliye", 4],
      ]) {
        assert.equal(finished(query)[0], NAMES[id], query);
        assert.equal(typing(query)[0], NAMES[id], query);
      }
    });

    test("takes a finished word for no other's start", () => {
      assert.deepEqual(finished("süt"), ["Günlük Süt"]);
      assert.deepEqual(typing("süt "), ["Günlük Süt"]);
      assert.deepEqual(finished("bisik"), []);
    });

    test("puts the word itself before those that it starts", () => {
      assert.deepEqual(typing("sut"), ["Günlük Süt", "Fırın Sütlaç"]);
    });

    test("keeps a hit at every letter of its name", () => {
      for (const name of NAMES) {
        for (let length = 1; length <= name.length; length++) {
          assert.ok(typing(name.slice(0, length)).includes(name), name.slice(0, length));
        }
      }
    });

    test("finds nothing for a query with no word", () => {
      assert.deepEqual([finished("ve"), typing("?!"), typing("~"), typing("*")], [[], [], [], []]);
    });
  });
}

test("a forgotten await is named", () => {
  assert.throws(() => createTokenizer(Promise.resolve(analyzer)), /await .* not a promise/);
});

test("MiniSearch keeps the user's options, and can remove a document", () => {
  const options = { fields: ["name"], searchOptions: { combineWith: "AND", fuzzy: 1 } };
  const index = filled(new MiniSearch(forMiniSearch.withYalin(analyzer, options)));
  const ids = (query) => index.search(query).map((hit) => hit.id);
  assert.deepEqual(ids("çocuk bisklet"), ["7"]);
  assert.deepEqual(ids(forMiniSearch.asYouType(analyzer, "kitap bis", "OR")).sort(), ["0", "7"]);
  index.remove(documents[7]);
  assert.deepEqual(ids("çocuklar"), ["0"]);
});

test("Orama can require every word", () => {
  const components = { tokenizer: createTokenizer(analyzer) };
  const index = orama.create({ schema: { name: "string" }, components });
  orama.insertMultiple(index, documents);
  assert.equal(orama.search(index, { term: "cocuk kitaplari", threshold: 0 }).count, 1);
});

test("FlexSearch's limit, merged hits and asynchronous search hold as you type", async () => {
  const create = (options) => new Document({ ...options, document: { index: ["name"] } });
  const index = filled(forFlexSearch.withYalin(analyzer, create, { asYouType: true }));
  assert.deepEqual(index.search("sut", 1), [{ field: "name", result: ["5"] }]);
  const byField = index.search({ field: [{ field: "name", query: "kitaplar" }] });
  assert.deepEqual(byField, [{ field: "name", result: ["0"] }]);
  const hits = await index.searchAsync("sut", { merge: true });
  assert.deepEqual(
    hits.map((hit) => hit.id),
    ["5", "6"],
  );
});

test("lunr's own operators work, and it refuses an index of other options", () => {
  const index = buildLunr();
  const refs = (query) => index.search(query).map((hit) => hit.ref);
  assert.deepEqual(refs("+çocuklar -kitaplar"), ["7"]);
  assert.deepEqual(refs("name:degir*"), ["3"]);
  const saved = JSON.stringify(index).replace('\\"fold\\":true', '\\"fold\\":false');
  assert.throws(() => lunr.Index.load(JSON.parse(saved)), /unregistered function: yalin/);
});
