// Writes values into the CMake scripts that we generate.

/** A quoted argument that stands for exactly `text`. */
export function quoteForScript(text: string): string {
  return `"${text.replace(/["$\\]/g, '\\$&')}"`;
}
