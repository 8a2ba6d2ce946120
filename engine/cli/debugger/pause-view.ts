// Answers the client's questions about a paused run. The protocol names frames and collections by numbers.
import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Frame, Pause } from '../../debugger/debugger.ts';
import { evaluate, inspectFrame, type Inspected } from '../../debugger/inspection.ts';
import { toBytes, toText } from '../../host/bytes.ts';
import type { Arguments } from './requests.ts';

/** The request makes no sense at this moment. */
export class Refusal extends Error {}

/** The numbers that the client gives to the first line and the first column. */
export interface Counting {
  readonly line: number;
  readonly column: number;
}

function sourceOf({ file }: Frame): DebugProtocol.Source {
  return { name: toText(file), path: toText(file) };
}

function titleOf({ command, args, line }: Frame, format: Arguments<'stackTrace'>['format']): string {
  const values = format.parameterValues ? args.join(', ') : '';
  const call = format.parameters ? `${command}(${values})` : command;
  return toText(format.line ? `${call} Line: ${line}` : call);
}

export class PauseView {
  private readonly frames: ReadonlyMap<number, Frame>;
  private readonly collections = new Map<number, () => readonly Inspected[]>();

  /** `newId` never repeats itself, so that a number from an earlier pause is refused. */
  constructor(
    readonly pause: Pause,
    private readonly counting: Counting,
    private readonly newId: () => number,
  ) {
    this.frames = new Map(pause.frames.map((frame) => [newId(), frame]));
  }

  stackTrace({ startFrame, levels, format }: Arguments<'stackTrace'>): DebugProtocol.StackTraceResponse['body'] {
    const wanted = [...this.frames].slice(startFrame, levels ? startFrame + levels : undefined);
    const stackFrames = wanted.map(([id, frame]) => ({
      id,
      name: titleOf(frame, format),
      source: sourceOf(frame),
      line: Math.max(frame.line, 1) - 1 + this.counting.line,
      column: this.counting.column,
    }));
    return { stackFrames, totalFrames: this.frames.size };
  }

  scopes({ frameId }: Arguments<'scopes'>): DebugProtocol.ScopesResponse['body'] {
    const frame = this.frame(frameId);
    const variablesReference = this.register(() => inspectFrame(frame));
    const source = sourceOf(frame);
    return { scopes: [{ name: 'Locals', presentationHint: 'locals', expensive: false, source, variablesReference }] };
  }

  variables({ variablesReference }: Arguments<'variables'>): DebugProtocol.VariablesResponse['body'] {
    const members = this.collections.get(variablesReference);
    if (!members) throw new Refusal(`This pause has no variables with the reference ${variablesReference}.`);
    const variables = members().map(({ name, value, type, children }) => ({
      name: toText(name),
      value: toText(value),
      type,
      presentationHint: { kind: children ? 'property' : 'data', visibility: 'private' },
      variablesReference: children ? this.register(children) : 0,
    }));
    return { variables };
  }

  evaluate({ expression, frameId }: Arguments<'evaluate'>): DebugProtocol.EvaluateResponse['body'] {
    const frame = frameId === undefined ? this.pause.frames[0] : this.frame(frameId);
    const value = frame && evaluate(frame, toBytes(expression));
    if (value === undefined) return { result: '', variablesReference: 0 };
    return { result: toText(value), type: 'string', variablesReference: 0 };
  }

  private frame(id: number): Frame {
    const frame = this.frames.get(id);
    if (!frame) throw new Refusal(`This pause has no frame ${id}.`);
    return frame;
  }

  private register(members: () => readonly Inspected[]): number {
    const id = this.newId();
    this.collections.set(id, members);
    return id;
  }
}
