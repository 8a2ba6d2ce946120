// The lines with which /showIncludes lists each header that is read, in the midst of the compiler's other output.

const note = /^Note: including file: +(.*?)\r?\n/gm;

export function includedHeadersIn(log: string): string[] {
  return [...log.matchAll(note)].map(([, path]) => path!.replaceAll('\\', '/'));
}

export function withoutIncludedHeaders(log: string): string {
  return log.replace(note, '');
}
