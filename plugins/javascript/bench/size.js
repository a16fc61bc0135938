// What a page downloads: the code as a bundler leaves it, and the default model.

import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { brotliCompressSync, gzipSync } from "node:zlib";
import { build } from "vite";
import { modelOf } from "../dist/open.js";
import { checkOptions } from "../dist/options.js";

const path = (name) => fileURLToPath(new URL(`../dist/${name}`, import.meta.url));
const rollupOptions = { input: path("index.js"), preserveEntrySignatures: "strict" };
const { output } = await build({ logLevel: "error", build: { write: false, rollupOptions } });
const model = modelOf(checkOptions({})).file;
const files = {
  JavaScript: Buffer.from(output[0].code),
  "yalin.wasm": readFileSync(path("yalin.wasm")),
  [model]: readFileSync(path(`models/${model}`)),
};

const sizes = {};
const total = { bytes: 0, gzip: 0, brotli: 0 };
for (const [name, bytes] of Object.entries(files)) {
  const [gzip, brotli] = [gzipSync(bytes).length, brotliCompressSync(bytes).length];
  sizes[name] = { bytes: bytes.length, gzip, brotli };
  for (const kind of Object.keys(total)) total[kind] += sizes[name][kind];
}
console.table({ ...sizes, total });
