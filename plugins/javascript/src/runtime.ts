/** The only file that touches the memory of the WebAssembly module: see wasm/exports.c. */

import { ModelError, OptionError, shown, YalinError } from "./errors.js";

type Address = number;
export type Reader = Address;
/** Options by the names and in the syntax of the C runtime's UTF-8 layer. */
export type Settings = Record<string, string | number | boolean>;

interface Exports {
  memory: WebAssembly.Memory;
  _initialize(): void;
  allocate(size: number): Address;
  reserve_input(size: number): Address;
  last_cause(): Address;
  open_model(data: Address, size: number): number;
  reset_options(isStemmer: boolean): void;
  set_option(name: Address, value: Address): number;
  open_reader(cachedWords: number): Reader;
  tokens(reader: Reader, length: number, withPlaces: boolean): Address;
  words(reader: Reader, length: number): Address;
  normalize(reader: Reader, length: number): Address;
  stem(reader: Reader, length: number): Address;
}

const MOST_BYTES_PER_UNIT = 3;
const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export class Runtime {
  readonly #c: Exports;
  #bytes = new Uint8Array();
  #fields = new Uint32Array();

  constructor(instance: WebAssembly.Instance, model: Uint8Array, modelName: string) {
    this.#c = instance.exports as unknown as Exports;
    this.#c._initialize();
    if (!this.#c.open_model(this.#copy(model), model.length)) {
      throw new ModelError(`${modelName} is damaged: ${this.#cause()}`);
    }
  }

  openReader(settings: Settings, cachedWords: number, isStemmer = false): Reader {
    this.#c.reset_options(isStemmer);
    const accepted = Object.entries(settings).every(([name, value]) =>
      this.#c.set_option(this.#string(name), this.#string(value)),
    );
    const reader = accepted && this.#c.open_reader(cachedWords);
    if (!reader) throw new OptionError(this.#cause());
    return reader;
  }

  terms(reader: Reader, text: string): string[] {
    return this.#terms(this.#c.tokens(reader, this.#write(text), false));
  }

  /** The terms, and three numbers for each, which last until the next call. */
  tokens(reader: Reader, text: string): [string[], Uint32Array] {
    const result = this.#c.tokens(reader, this.#write(text), true);
    return [this.#terms(result), this.#numbers(result)];
  }

  /** Two numbers for each word, which last until the next call. */
  words(reader: Reader, text: string): Uint32Array {
    return this.#numbers(this.#c.words(reader, this.#write(text)));
  }

  normalize(reader: Reader, text: string): string {
    return this.#text(this.#c.normalize(reader, this.#write(text)));
  }

  stem(reader: Reader, word: string): string {
    return this.#text(this.#c.stem(reader, this.#write(word)));
  }

  /** Follows each call that gives an address, since memory that grows empties its old views. */
  #reach(address: Address): Address {
    if (!address) throw new YalinError("yalin has run out of memory");
    if (!this.#bytes.length) {
      this.#bytes = new Uint8Array(this.#c.memory.buffer);
      this.#fields = new Uint32Array(this.#c.memory.buffer);
    }
    return address >>> 0;
  }

  #copy(bytes: Uint8Array): Address {
    const address = this.#reach(this.#c.allocate(bytes.length + 1));
    this.#bytes.set(bytes, address);
    return address;
  }

  #string(value: Settings[string]): Address {
    return this.#copy(encoder.encode(`${value}\0`));
  }

  /** Gives the text's length in bytes. */
  #write(text: string): number {
    if (typeof text !== "string") throw new TypeError(`text must be a string, not ${shown(text)}`);
    const size = Math.min(text.length * MOST_BYTES_PER_UNIT, 2 ** 31);
    const address = this.#reach(this.#c.reserve_input(size));
    return encoder.encodeInto(text, this.#bytes.subarray(address, address + size)).written;
  }

  #field(result: Address, index: number): number {
    const first = this.#reach(result) / 4;
    return this.#fields[first + index] as number;
  }

  #text(result: Address): string {
    const start = this.#field(result, 0);
    return decoder.decode(this.#bytes.subarray(start, start + this.#field(result, 1)));
  }

  #terms(result: Address): string[] {
    const terms = this.#text(result).split("\0");
    terms.pop();
    return terms;
  }

  #numbers(result: Address): Uint32Array {
    const start = this.#field(result, 2) / 4;
    return this.#fields.subarray(start, start + this.#field(result, 3));
  }

  #cause(): string {
    return this.#text(this.#c.last_cause()) || "yalin has run out of memory";
  }
}
