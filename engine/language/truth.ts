// CMake's boolean constants. Many values, such as "foo", are neither on nor off.
const onWords = /^(?:1|y|on|yes|true)$/i;
const offWords = /^(?:|0|n|no|off|false|ignore)$/i;

export function isOn(value: string | undefined): boolean {
  return value !== undefined && value.length <= 4 && onWords.test(value);
}

export function isOff(value: string | undefined): boolean {
  return value === undefined || (value.length <= 6 && offWords.test(value)) || isNotFound(value);
}

export function isNotFound(value: string): boolean {
  return value === 'NOTFOUND' || value.endsWith('-NOTFOUND');
}
