/** Puts an analyzer together from its two files. */

import { Analyzer } from "./analyzer.js";
import { ModelError, OptionError, shown } from "./errors.js";
import { type Bytes, isAddress, readSource, type Source } from "./files.js";
import { MANIFEST } from "./generated/manifest.js";
import type { CheckedOptions } from "./options.js";
import { Runtime } from "./runtime.js";

/** Where the files come from. By default they are the package's own. */
export interface Loading {
  /** The model of the language and edition that the options name. It may be gzipped. */
  model?: Source;
  /** yalin.wasm, or the module compiled from it. */
  wasm?: Source | WebAssembly.Module;
  /** Called as the model arrives, with counts of its unpacked bytes. */
  onProgress?: (loaded: number, total: number) => void;
}

const EDITION_AT = 16;

// By address, so that several analyzers cost one download.
const models = new Map<string, Promise<Bytes>>();
const modules = new Map<string, Promise<WebAssembly.Module>>();

function once<T>(kept: Map<string, Promise<T>>, source: Source, load: () => Promise<T>) {
  if (!isAddress(source)) return load();
  const loading = kept.get(String(source)) ?? load();
  kept.set(String(source), loading);
  return loading;
}

function checkedSource(name: string, source: unknown): Source {
  const isBytes = source instanceof ArrayBuffer || ArrayBuffer.isView(source);
  if (isBytes || isAddress(source as Source)) return source as Source;
  throw new OptionError(`${name} must be a URL, a path or bytes, not ${shown(source)}`);
}

async function compile(source: Source): Promise<WebAssembly.Module> {
  const name = isAddress(source) ? String(source) : "the WebAssembly code";
  const bytes = await readSource(source, name);
  return WebAssembly.compile(bytes).catch((cause) => {
    throw new ModelError(`cannot run ${name}: ${cause.message}`, { cause });
  });
}

export function modelOf({ language, edition }: CheckedOptions): { file: string; size: number } {
  const model = MANIFEST[language].models.find((model) => model.edition === edition);
  if (!model) throw new OptionError(`there is no edition ${edition} of ${shown(language)}`);
  return model;
}

export async function openAnalyzer(options: CheckedOptions, loading: Loading): Promise<Analyzer> {
  const { onProgress = () => {}, wasm } = loading;
  if (typeof onProgress !== "function") {
    throw new OptionError(`onProgress must be a function, not ${shown(onProgress)}`);
  }
  const model = checkedSource("model", loading.model);
  const code = wasm instanceof WebAssembly.Module ? undefined : checkedSource("wasm", wasm);
  const name = isAddress(model) ? String(model) : "the model";
  const { size } = modelOf(options);
  const count = (loaded: number) => onProgress(Math.min(loaded, size), size);
  try {
    const [module, bytes] = await Promise.all([
      code === undefined ? (wasm as WebAssembly.Module) : once(modules, code, () => compile(code)),
      once(models, model, () => readSource(model, name, count)),
    ]);
    const runtime = new Runtime(await WebAssembly.instantiate(module), bytes, name);
    const edition = new DataView(bytes.buffer).getUint32(EDITION_AT, true);
    if (edition !== options.edition) {
      throw new ModelError(`${name} holds edition ${edition}, not ${options.edition}`);
    }
    const analyzer = new Analyzer(runtime, options);
    count(size);
    return analyzer;
  } catch (error) {
    if (error instanceof ModelError) {
      // The next call then tries again.
      models.delete(name);
      if (code && isAddress(code)) modules.delete(String(code));
    }
    throw error;
  }
}
