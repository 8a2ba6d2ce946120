// What a target may be called.
export function isValidTargetName(name: string): boolean {
  return /^[\w.:+-]+$/.test(name);
}
