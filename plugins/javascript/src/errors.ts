/** What all of yalin's own errors extend. */
export class YalinError extends Error {
  override name = "YalinError";
}

/** An option is unknown, or its value is not allowed. */
export class OptionError extends YalinError {
  override name = "OptionError";
}

/** The model or the WebAssembly code could not be read, or is damaged. */
export class ModelError extends YalinError {
  override name = "ModelError";
}

/** A value as an error message shows it. */
export function shown(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, 60));
  if (Array.isArray(value)) return "an array";
  return typeof value === "object" && value !== null ? "an object" : String(value).slice(0, 60);
}
