// The requests of the Debug Adapter Protocol that are served, and the arguments that each must have.
import * as z from 'zod';

const anything = z.object({});
const count = z.number().int().nonnegative();
const isWanted = z.boolean().optional();

const schemas = {
  initialize: z.object({
    linesStartAt1: isWanted,
    columnsStartAt1: isWanted,
    pathFormat: z.literal('path').optional(),
  }),
  launch: anything,
  attach: anything,
  configurationDone: anything,
  setBreakpoints: z.object({
    source: z.object({ path: z.string().regex(/^[^\0]+$/, 'Expected the path of a file') }),
    breakpoints: z.array(z.object({ line: count })).default([]),
  }),
  setExceptionBreakpoints: z.object({ filters: z.array(z.string()) }),
  exceptionInfo: anything,
  threads: anything,
  stackTrace: z.object({
    startFrame: count.default(0),
    levels: count.optional(),
    format: z.object({ parameters: isWanted, parameterValues: isWanted, line: isWanted }).default({}),
  }),
  scopes: z.object({ frameId: count }),
  variables: z.object({ variablesReference: count }),
  evaluate: z.object({ expression: z.string(), frameId: count.optional() }),
  continue: anything,
  next: anything,
  stepIn: anything,
  stepOut: anything,
  pause: anything,
  disconnect: anything,
};

type Command = keyof typeof schemas;

export type Arguments<Name extends Command> = z.infer<(typeof schemas)[Name]>;

export type Request = {
  [Name in Command]: { readonly seq: number; readonly command: Name; readonly arguments: Arguments<Name> };
}[Command];

/** Returns the request, or why it is none. */
export function checkRequest(seq: number, command: string, given: unknown): Request | string {
  if (!Object.hasOwn(schemas, command)) return `Mortise does not support the request "${command}".`;
  const { data, error } = schemas[command as Command].safeParse(given ?? {});
  if (!error) return { seq, command, arguments: data } as Request;
  const { path, message } = error.issues[0]!;
  return `The request "${command}" has a fault at ${['arguments', ...path].join('.')}. ${message}.`;
}
