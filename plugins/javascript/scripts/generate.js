// Writes src/generated/ from the manifest of editions, and copies the models that it lists.

import { copyFileSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";

const MODELS = "../../analyzer/yalin/models";
const { languages } = JSON.parse(readFileSync(`${MODELS}/editions.json`, "utf8"));

const manifest = {};
for (const [code, language] of Object.entries(languages)) {
  const models = language.editions.map(({ edition, model }) => {
    return { edition, file: model, size: statSync(`${MODELS}/${model}`).size };
  });
  manifest[code] = { defaultEdition: language.default, models };
}
const files = Object.values(manifest).flatMap(({ models }) => models.map(({ file }) => file));

mkdirSync("dist/models", { recursive: true });
for (const file of files) copyFileSync(`${MODELS}/${file}`, `dist/models/${file}`);

mkdirSync("src/generated", { recursive: true });
writeFileSync(
  "src/generated/manifest.ts",
  `export const MANIFEST = ${JSON.stringify(manifest, null, 2)};
export type Language = keyof typeof MANIFEST;
`,
);

// A bundler finds a file only by an address that is written out in full.
const address = (file, path) => `  "${file}": () => new URL("../${path}", import.meta.url),`;
writeFileSync(
  "src/generated/addresses.ts",
  `const ADDRESSES: Record<string, () => URL> = {
${address("yalin.wasm", "yalin.wasm")}
${files.map((file) => address(file, `models/${file}`)).join("\n")}
};
export const addressOf = (file: string): URL | undefined => ADDRESSES[file]?.();
`,
);
