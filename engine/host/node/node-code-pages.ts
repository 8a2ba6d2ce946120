// Converts text with this machine's code pages. Node cannot tell which they are, so Windows' programs are asked.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { isAscii, toBytes, toText } from '../bytes.ts';
import type { CodePage, CodePages } from '../windows/code-pages.ts';
import type { tables } from './code-page-tables.ts';
import { systemProgram } from './windows-programs.ts';

const UTF8 = '65001';
const SETTINGS_KEY = 'HKLM\\SYSTEM\\CurrentControlSet\\Control\\Nls\\CodePage';

function lastNumberFrom(program: string, args: readonly string[]): string | undefined {
  // A child that inherits no stream would get a new console, and describe that one.
  const { stdout } = spawnSync(systemProgram(program), args, {
    stdio: ['ignore', 'pipe', 'inherit'],
    encoding: 'latin1',
    windowsHide: true,
  });
  return /\b([1-9]\d+)\D*$/.exec(stdout ?? '')?.[1];
}

function askForNumber(page: CodePage): string | undefined {
  if (page === 'console') return lastNumberFrom('chcp.com', []) ?? askForNumber('ansi');
  return lastNumberFrom('reg.exe', ['query', SETTINGS_KEY, '/v', page === 'ansi' ? 'ACP' : 'OEMCP']);
}

export class NodeCodePages implements CodePages {
  private readonly numbers = new Map<CodePage, string>();
  private loaded: typeof tables | undefined;

  constructor(private readonly libraryDirectory: string) {}

  decode(bytes: string, page: CodePage): string {
    const encoding = this.encodingFor(bytes, page);
    return encoding ? toBytes(this.tables.decode(Buffer.from(bytes, 'latin1'), encoding)) : bytes;
  }

  encode(bytes: string, page: CodePage): string {
    const encoding = this.encodingFor(bytes, page);
    return encoding ? this.tables.encode(toText(bytes), encoding).toString('latin1') : bytes;
  }

  private get tables(): typeof tables {
    this.loaded ??= createRequire(`${this.libraryDirectory}/`)('./code-pages.cjs').tables as typeof tables;
    return this.loaded;
  }

  /** Undefined when there is nothing to convert. */
  private encodingFor(bytes: string, page: CodePage): string | undefined {
    if (process.platform !== 'win32' || isAscii(bytes)) return undefined;
    const number = this.numbers.get(page) ?? askForNumber(page) ?? UTF8;
    this.numbers.set(page, number);
    return number !== UTF8 && this.tables.encodingExists(number) ? number : undefined;
  }
}
