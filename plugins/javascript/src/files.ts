/** Reads the model and the WebAssembly code, from the network or from disk. */

import { ModelError } from "./errors.js";

/** An address (in Node, a string is a path unless it is a URL), or the file's bytes. */
export type Source = string | URL | ArrayBuffer | Uint8Array;
export type Bytes = Uint8Array<ArrayBuffer>;

const GZIP_MAGIC = [0x1f, 0x8b];
const IS_URL = /^[a-z][a-z\d+.-]+:/i;
const inNode = typeof process === "object" && Boolean(process.versions?.node);

export function isAddress(source: Source): source is string | URL {
  return typeof source === "string" || source instanceof URL;
}

async function open(source: Source): Promise<ReadableStream<Bytes>> {
  if (!isAddress(source)) return new Blob([source as Bytes]).stream();
  const address = String(source);
  const isFileUrl = address.startsWith("file:");
  if (inNode && (isFileUrl || !IS_URL.test(address))) {
    // Named through a variable, so that bundlers leave it alone.
    const name = "node:fs/promises";
    const files = await import(/* @vite-ignore */ /* webpackIgnore: true */ name);
    return open(await files.readFile(isFileUrl ? new URL(address) : address));
  }
  const response = await fetch(address);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  if (response.headers.get("content-type")?.startsWith("text/html")) {
    throw new Error("the server answered with a web page");
  }
  return response.body ?? new Blob([]).stream();
}

/** The file's bytes, unpacked if they are gzip's. `count` is told how many have come so far. */
export async function readSource(
  source: Source,
  name: string,
  count?: (bytes: number) => void,
): Promise<Bytes> {
  try {
    // A copy shows the first bytes, which may come one at a time.
    const [copy, rest] = (await open(source)).tee();
    const stream = (await isGzip(copy)) ? rest.pipeThrough(new DecompressionStream("gzip")) : rest;
    const chunks: Bytes[] = [];
    let length = 0;
    const reader = stream.getReader();
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      chunks.push(chunk.value);
      length += chunk.value.length;
      count?.(length);
    }
    return new Uint8Array(await new Blob(chunks).arrayBuffer());
  } catch (cause) {
    const why = cause instanceof Error && cause.message ? cause.message : "it is damaged";
    throw new ModelError(`cannot read ${name}: ${why}`, { cause });
  }
}

async function isGzip(stream: ReadableStream<Bytes>): Promise<boolean> {
  const reader = stream.getReader();
  const first: number[] = [];
  while (first.length < GZIP_MAGIC.length) {
    const { value } = await reader.read();
    if (!value) break;
    first.push(...value.subarray(0, GZIP_MAGIC.length));
  }
  // This settles only when the other copy has ended.
  reader.cancel().catch(() => {});
  return GZIP_MAGIC.every((byte, i) => first[i] === byte);
}
