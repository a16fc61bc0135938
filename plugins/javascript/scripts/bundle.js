// Builds the playground, or the script of yalin.sphinx: `bundle.js playground|sphinx FOLDER`.

import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { build } from "vite";
import { modelOf } from "../dist/open.js";
import { checkOptions } from "../dist/options.js";

const [what, folder] = process.argv.slice(2);
const BUNDLED = ["minisearch", "papaparse", "@orama/stemmers"];

// Classic scripts, since a browser refuses modules to a page that is opened from disk.
function bundle(entry, file, define) {
  const lib = { entry, formats: ["iife"], name: "yalin", fileName: () => file };
  const options = { lib, outDir: folder, emptyOutDir: true };
  return build({ configFile: false, logLevel: "warn", define, build: options });
}

function licenceOf(name) {
  const file = readdirSync(`node_modules/${name}`).find((file) => /^licen[cs]e/i.test(file));
  return `${name}\n\n${readFileSync(`node_modules/${name}/${file}`)}`;
}

if (what === "sphinx") {
  const wasm = readFileSync("dist/yalin.wasm", "base64");
  await bundle("sphinx/search.ts", "yalin-search.js", { WASM_BASE64: JSON.stringify(wasm) });
} else {
  await bundle("playground/main.ts", "playground.js");
  for (const file of ["index.html", "playground.css"]) {
    copyFileSync(`playground/${file}`, `${folder}/${file}`);
  }
  copyFileSync("dist/yalin.wasm", `${folder}/yalin.wasm`);
  // Static hosts compress only the types of file that they know.
  const model = readFileSync(`dist/models/${modelOf(checkOptions({})).file}`);
  writeFileSync(`${folder}/turkish.yalin.gz`, gzipSync(model));
  const notices = [readFileSync("NOTICE"), readFileSync("LICENSE"), ...BUNDLED.map(licenceOf)];
  writeFileSync(`${folder}/licences.txt`, `\ufeff${notices.join("\n\n\n")}`);
}
