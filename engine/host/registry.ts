// The Windows registry, through reg.exe. Its listings are quick, but come in the console's code page and language, so
// whatever they leave in doubt is read from an export, which is exact but includes every subkey.
import { lowerCase, strip, toBytes, upperCase } from './bytes.ts';
import { HostError } from './errors.ts';
import type { Host } from './host.ts';
import { succeeded, type ProcessResult } from './processes.ts';

export type RegistryView = '32' | '64';

export interface RegistryValue {
  /** Empty for the key's default value. */
  readonly name: string;
  /** Such as "REG_SZ". */
  readonly type: string;
  /** Numbers are decimal, and zero bytes separate the parts of a REG_MULTI_SZ. Undefined for binary data. */
  readonly data: string | undefined;
}

interface KeyContent {
  readonly subkeys: readonly string[];
  readonly values: readonly RegistryValue[];
}

const TIMEOUT_MS = 60_000;
const roots: Readonly<Record<string, string>> = {
  HKLM: 'HKEY_LOCAL_MACHINE',
  HKCU: 'HKEY_CURRENT_USER',
  HKCR: 'HKEY_CLASSES_ROOT',
  HKCC: 'HKEY_CURRENT_CONFIG',
  HKU: 'HKEY_USERS',
};
/** By the number that an export gives them. */
const exportedTypes: Readonly<Record<string, string>> = {
  '1': 'REG_SZ',
  '2': 'REG_EXPAND_SZ',
  '7': 'REG_MULTI_SZ',
  b: 'REG_QWORD',
};

/** With the root's long name and backslashes. Undefined when it starts with no root key. */
export function fullKeyName(key: string): string | undefined {
  const [first = '', ...rest] = key.split(/[/\\]/).filter(Boolean);
  const root = roots[upperCase(first)] ?? upperCase(first);
  return Object.values(roots).includes(root) ? [root, ...rest].join('\\') : undefined;
}

const isSame = (left: string, right: string): boolean => lowerCase(left) === lowerCase(right);
/** A character that the code page lacks is printed as "?". */
const isLegible = (text: string): boolean => /^[ ->@-~]*$/.test(text);
/** Other languages have other words for "(Default)". */
const hasSureName = ({ name }: RegistryValue): boolean => isLegible(name) && !name.startsWith('(');
const hasSureData = ({ data }: RegistryValue): boolean => data !== undefined && isLegible(data);

function subkeysAmong(keys: readonly string[], parent: string): string[] {
  const depth = parent.split('\\').length;
  return keys.map((key) => key.split('\\')).flatMap((parts) => (parts.length === depth + 1 ? parts[depth]! : []));
}

function parseListing(output: string, key: string): KeyContent {
  const lines = output.split(/\r?\n/);
  const values = lines.flatMap((line): RegistryValue[] => {
    const [, name, type = '', text = ''] = /^ {4}(.*?) {4}(REG_[A-Z_]+)(?: {4}(.*))?$/.exec(line) ?? [];
    if (name === undefined) return [];
    const number = /^REG_[DQ]WORD$/.test(type) && /^0x[\da-f]+$/i.test(text) ? String(BigInt(text)) : undefined;
    return [{ name: name === '(Default)' ? '' : name, type, data: /^REG_(?:EXPAND_)?SZ$/.test(type) ? text : number }];
  });
  const keys = lines.filter((line) => line.startsWith('HKEY_'));
  return { subkeys: subkeysAmong(keys, key), values };
}

const unquoted = (text: string): string =>
  text.slice(1, -1).replace(/\\(.)/g, (_, letter: string) => ({ n: '\n', r: '\r' })[letter] ?? letter);

function parseExportedData(text: string): Omit<RegistryValue, 'name'> {
  if (text.startsWith('"')) return { type: 'REG_SZ', data: unquoted(text) };
  if (text.startsWith('dword:')) return { type: 'REG_DWORD', data: String(parseInt(text.slice(6), 16)) };
  const [, code = '', digits = ''] = /^hex\((\w+)\):(.*)/.exec(text) ?? [];
  const [type, bytes] = [exportedTypes[code], Buffer.from(digits.replaceAll(',', ''), 'hex')];
  if (!type) return { type: 'REG_BINARY', data: undefined };
  if (type === 'REG_QWORD') return { type, data: bytes.length === 8 ? String(bytes.readBigUInt64LE()) : undefined };
  return { type, data: toBytes(bytes.toString('utf16le').replace(/\0+$/, '')) };
}

function parseExport(content: string, key: string): KeyContent {
  const text = toBytes(Buffer.from(content, 'latin1').toString('utf16le')).replace(/,\\\r\n +/g, ',');
  const own = text.split(/\r\n\[/, 2)[1] ?? '';
  const values = [...own.matchAll(/^(@|"(?:[^"\\]|\\.)*")=("(?:[^"\\]|\\.)*"|[^\r\n]*)/gm)].map(([, name, data]) => ({
    name: name === '@' ? '' : unquoted(name!),
    ...parseExportedData(data!),
  }));
  const keys = [...text.matchAll(/^\[(HKEY_[^\r\n]*)\]/gm)].map(([, name]) => name!);
  return { subkeys: subkeysAmong(keys, key), values };
}

/** One view of the registry. It remembers what it read, so make one for each command. Keys are full names. */
export class Registry {
  private readonly listings = new Map<string, KeyContent | undefined>();

  constructor(
    private readonly host: Host,
    private readonly view: RegistryView,
  ) {}

  /** Undefined when there is no such key. */
  subkeys(key: string): readonly string[] | undefined {
    const listed = this.listing(key)?.subkeys;
    return !listed || listed.every(isLegible) ? listed : this.exported(key).subkeys;
  }

  /** Undefined when there is no such key. */
  valueNames(key: string): string[] | undefined {
    const listed = this.listing(key)?.values;
    return (!listed || listed.every(hasSureName) ? listed : this.exported(key).values)?.map(({ name }) => name);
  }

  storedValue(key: string, name: string): RegistryValue | undefined {
    const named = (values: readonly RegistryValue[]): RegistryValue | undefined =>
      values.find((each) => isSame(each.name, name));
    const values = this.listing(key)?.values ?? [];
    const listed = named(values);
    const isSure = listed ? hasSureData(listed) : values.every(hasSureName);
    return isSure ? listed : named(this.exported(key).values);
  }

  /** The references to environment variables in a REG_EXPAND_SZ are replaced. */
  value(key: string, name: string): RegistryValue | undefined {
    const found = this.storedValue(key, name);
    if (found?.type !== 'REG_EXPAND_SZ') return found;
    const { environment } = this.host;
    return { ...found, data: found.data?.replace(/%([^%]+)%/g, (all, word: string) => environment.get(word) ?? all) };
  }

  /** Writes a text, and makes its key. */
  set(key: string, name: string, data: string, type: 'REG_SZ' | 'REG_EXPAND_SZ' = 'REG_SZ'): void {
    this.require(`write ${key}`, this.run('add', key, '/v', name, '/t', type, '/d', data, '/f'));
  }

  private run(...args: string[]): ProcessResult {
    const { environment, paths, processes } = this.host;
    const program = `${paths.withForwardSlashes(environment.get('SystemRoot') ?? 'C:/Windows')}/System32/reg.exe`;
    return processes.run({ commands: [[program, ...args, `/reg:${this.view}`]], timeoutMs: TIMEOUT_MS });
  }

  private require(action: string, result: ProcessResult): void {
    if (succeeded(result)) return;
    throw new HostError(action, strip(result.stdout + result.stderr).replace(/\.$/, '') || 'reg.exe failed', 'EACCES');
  }

  /** Find modules try hundreds of keys that do not exist, so a miss reads the parent, which answers for its kin. */
  private listing(key: string): KeyContent | undefined {
    const id = lowerCase(key);
    if (this.listings.has(id)) return this.listings.get(id);
    if (this.isKnownToBeMissing(id)) return undefined;
    const result = this.run('query', key);
    if (result.statuses[0]!.kind !== 'exited') this.require(`read ${key}`, result);
    const content = succeeded(result) ? parseListing(result.stdout, key) : undefined;
    this.listings.set(id, content);
    const isOneOfMany = this.listings.size > 1 && key.split('\\').length > 2;
    if (!content && isOneOfMany) this.listing(key.slice(0, key.lastIndexOf('\\')));
    return content;
  }

  private isKnownToBeMissing(id: string): boolean {
    const parts = id.split('\\');
    return parts.some((child, depth) => {
      const parent = parts.slice(0, depth).join('\\');
      if (!this.listings.has(parent) || !isLegible(child)) return false;
      return !this.listings.get(parent)?.subkeys.some((name) => isSame(name, child));
    });
  }

  private exported(key: string): KeyContent {
    const { environment, files, machine, paths, workingDirectory } = this.host;
    const folder = paths.withForwardSlashes(environment.get('TEMP') ?? workingDirectory);
    const file = `${folder}/mortise-${machine.processId}-${Math.random().toString(36).slice(2)}.reg`;
    try {
      this.require(`read ${key}`, this.run('export', key, paths.toNative(file), '/y'));
      return parseExport(files.read(file), key);
    } finally {
      files.remove(file);
    }
  }
}
