// CMakeFiles/CMakeConfigureLog.yaml, where checks explain themselves: see cmake-configure-log(7).
import { formatPlace } from '../../language/diagnostic-format.ts';
import type { Engine } from '../../model/engine.ts';

/** A string is written quoted; `{ block }` as a literal block, for text of several lines. */
export type LogValue =
  | string
  | number
  | boolean
  | null
  | undefined
  | readonly LogValue[]
  | { readonly block: string }
  | { readonly [key: string]: LogValue };

function literalBlock(text: string, indent: string): string {
  const escaped = text.replace(/\r\n|[\0-\x08\x0b-\x1f\x7f\\]/g, (found) => {
    if (found === '\r\n') return '\n';
    return found === '\\' ? '\\\\' : `\\x${found.charCodeAt(0).toString(16).padStart(2, '0')}`;
  });
  return ` |\n${indent}${escaped.replace(/\n$/, '').replaceAll('\n', `\n${indent}`)}\n`;
}

/** What follows a key's colon or an item's dash. */
function yamlOf(value: LogValue, indent: string): string {
  if (value === null || typeof value !== 'object') return ` ${JSON.stringify(value)}\n`;
  const deeper = `${indent}  `;
  if (Array.isArray(value)) {
    return `\n${value.map((item) => `${indent}-${yamlOf(item, deeper)}`).join('')}`;
  }
  if ('block' in value && typeof value.block === 'string') return literalBlock(value.block, indent);
  const fields = Object.entries(value).filter(([, field]) => field !== undefined);
  return `\n${fields.map(([key, field]) => `${indent}${/^[\w-]+$/.test(key) ? key : JSON.stringify(key)}:${yamlOf(field, deeper)}`).join('')}`;
}

/** Get it with `engine.state(ConfigureLog)`. */
export class ConfigureLog {
  /** The texts of the message(CHECK_START) calls that have no result yet, innermost last. */
  readonly pendingChecks: string[] = [];
  private hasStarted = false;

  constructor(private readonly engine: Engine) {}

  /** `kind` is such as "try_compile-v1". Scripts and the projects of try_compile() keep no log. */
  record(kind: string, fields: Readonly<Record<string, LogValue>>): void {
    const { engine, pendingChecks } = this;
    if (engine.mode === 'script' || engine.setup.outer) return;
    const backtrace: string[] = [];
    for (let frame = engine.origin; frame; frame = frame.caller) {
      if (frame.command !== '') backtrace.push(formatPlace(frame, engine.project.sourceDirectory));
    }
    const checks = pendingChecks.length > 0 ? [...pendingChecks].reverse() : undefined;
    const file = `${engine.project.binaryDirectory}/CMakeFiles/CMakeConfigureLog.yaml`;
    const { files } = engine.host;
    // Each event is written at once, because the log matters most when the run fails.
    const opening = this.hasStarted ? '' : '\n---\nevents:\n';
    if (!this.hasStarted) engine.atConfigureEnd.push(() => files.append(file, '...\n'));
    this.hasStarted = true;
    files.append(file, `${opening}  -${yamlOf({ kind, backtrace, checks, ...fields }, '    ')}`);
  }
}
