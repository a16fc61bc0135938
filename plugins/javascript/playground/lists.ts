/** Turns what a visitor pastes or opens into lines to search. */

import Papa from "papaparse";
import type { Messages } from "./messages.js";

const MOST_MEGABYTES = 20;

/** Why a file is refused, in whichever language is asked for. */
export class Refusal extends Error {
  constructor(readonly say: (messages: Messages) => string) {
    super();
  }
}

export function linesOf(text: string): string[] {
  return text
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter(Boolean);
}

/** A line for each row of a table, with all its cells; or the lines of any other text. */
export async function readList(file: File): Promise<string[]> {
  const { name } = file;
  if (file.size > MOST_MEGABYTES * 1e6) throw new Refusal((m) => m.tooLarge(name, MOST_MEGABYTES));
  const text = decoded(new Uint8Array(await file.arrayBuffer()));
  if (text.includes("\0") || text.startsWith("%PDF")) throw new Refusal((m) => m.notText(name));
  const lines = /\.[ct]sv$/i.test(name) ? rowsOf(text, name) : linesOf(text);
  if (!lines.length) throw new Refusal((m) => m.empty(name));
  return lines;
}

/** Excel writes UTF-8, UTF-16 with its mark, or on a Turkish Windows code page 1254. */
function decoded(bytes: Uint8Array): string {
  const marked = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.subarray(0, 2).join()];
  try {
    return new TextDecoder(marked ?? "utf-8", { fatal: !marked }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1254").decode(bytes);
  }
}

function rowsOf(text: string, name: string): string[] {
  const [hint, delimiter] = text.match(/^sep=(.)[\r\n]+/) ?? [""];
  const table = text.slice(hint.length).replace(/\r\n?/g, "\n");
  const { data, errors } = Papa.parse<string[]>(table, { delimiter, skipEmptyLines: "greedy" });
  // After a quote that never closes, all later rows would be read as one cell.
  const broken = errors.find((error) => error.type === "Quotes");
  if (broken) throw new Refusal((m) => m.brokenQuotes(name, (broken.row ?? 0) + 1));
  return data.map((cells) => cells.map(oneLine).filter(Boolean).join(" · "));
}

function oneLine(cell: string): string {
  return cell.replace(/\s+/g, " ").trim();
}
