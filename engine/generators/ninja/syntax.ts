// The syntax of a Ninja file.
import { FatalError } from '../../language/errors.ts';

const CHUNK_SIZE = 1 << 16;
const specialInPath = /[$ :\n|]/;

export function escapeValue(text: string): string {
  return text.includes('$') || text.includes('\n') ? text.replaceAll('$', '$$$$').replaceAll('\n', ' ') : text;
}

export function escapePath(path: string): string {
  if (!specialInPath.test(path)) return path;
  if (/[\n|]/.test(path))
    throw new FatalError(`Ninja cannot name a file with a line break or a "|" in its path:\n  ${path}`);
  return path.replace(/[$ :]/g, '$$$&');
}

/** Escaped values by name; those that are undefined are left out. */
export type Bindings = Readonly<Record<string, string | undefined>>;

/** All paths are escaped. */
export interface Edge {
  readonly rule: string;
  readonly outputs: readonly string[];
  readonly implicitOutputs?: readonly string[];
  readonly inputs?: readonly string[];
  readonly implicitInputs?: readonly string[];
  readonly orderOnly?: readonly string[];
  readonly bindings?: Bindings;
}

function section(separator: string, paths: readonly string[] | undefined): string {
  return paths && paths.length > 0 ? `${separator}${paths.join(' ')}` : '';
}

function formatBindings(bindings: Bindings | undefined): string {
  let text = '';
  for (const name in bindings) if (bindings[name] !== undefined) text += `  ${name} = ${bindings[name]}\n`;
  return text;
}

export class NinjaFile {
  private readonly chunks: Buffer[] = [];
  private pending = '';
  private readonly outputs = new Set<string>();
  private ruleCount = 0;

  line(text: string): void {
    this.add(`${text}\n`);
  }

  declare(kind: 'rule' | 'pool', name: string, bindings: Bindings): void {
    this.add(`${kind} ${name}\n${formatBindings(bindings)}`);
  }

  newRuleName(stem: string): string {
    return `${stem}${++this.ruleCount}`;
  }

  /** For the many edges whose output no other name can clash with: objects. */
  plainEdge(rule: string, output: string, input: string, orderOnly: string): void {
    this.add(`build ${output}: ${rule} ${input} || ${orderOnly}\n`);
  }

  edge({ rule, outputs, implicitOutputs, inputs, implicitInputs, orderOnly, bindings }: Edge): void {
    for (const output of outputs) this.outputs.add(output);
    for (const output of implicitOutputs ?? []) this.outputs.add(output);
    const needs = section(' ', inputs) + section(' | ', implicitInputs) + section(' || ', orderOnly);
    this.add(
      `build ${outputs.join(' ')}${section(' | ', implicitOutputs)}: ${rule}${needs}\n${formatBindings(bindings)}`,
    );
  }

  produces(path: string): boolean {
    return this.outputs.has(path);
  }

  /** The outputs of all edges so far, other than the plain ones. */
  produced(): string[] {
    return [...this.outputs];
  }

  /** Does nothing when a real file already has the name. */
  alias(name: string, inputs: readonly string[], orderOnly?: readonly string[]): void {
    if (!this.produces(name)) this.edge({ rule: 'phony', outputs: [name], inputs, orderOnly });
  }

  toBytes(): Buffer {
    return Buffer.concat([...this.chunks, Buffer.from(this.pending, 'latin1')]);
  }

  /** Text leaves the heap early, because a large file's many pieces would keep the garbage collector busy. */
  private add(text: string): void {
    this.pending += text;
    if (this.pending.length < CHUNK_SIZE) return;
    this.chunks.push(Buffer.from(this.pending, 'latin1'));
    this.pending = '';
  }
}
