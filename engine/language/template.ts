// The substitutions of configure_file(), file(CONFIGURE) and string(CONFIGURE).
import { FatalError } from './errors.ts';
import type { Interpreter } from './interpreter.ts';
import { isOff } from './truth.ts';

export interface TemplateOptions {
  /** Leaves ${NAME} alone. */
  readonly atOnly: boolean;
  readonly escapeQuotes: boolean;
}

const atReference = /@([\w/.+-]+)@/g;
const anyToken = /@([\w/.+-]+)@|\$[\w/.+-]*\{|\}/g;
const defineLine = /#([ \t]*)cmakedefine([ \t]+)(\w*)/;
const define01Line = /#([ \t]*)cmakedefine01([ \t]+)(\w*)/;

function replaceDefine({ variables }: Interpreter, line: string): string {
  const plain = defineLine.exec(line);
  if (plain) {
    const [, indent, , name] = plain;
    if (isOff(variables.get(name!))) return `/* #undef ${name} */`;
    return line.replaceAll(`#${indent}cmakedefine`, `#${indent}define`);
  }
  const numeric = define01Line.exec(line);
  if (!numeric) return line;
  const [, indent, , name] = numeric;
  return `${line.replaceAll(`#${indent}cmakedefine01`, `#${indent}define`)} ${isOff(variables.get(name!)) ? 0 : 1}`;
}

function lookUp(interpreter: Interpreter, opening: string, name: string): string {
  if (opening === '$ENV{') return interpreter.host.environment.get(name) ?? '';
  if (opening === '$CACHE{') return interpreter.variables.cache.value(name) ?? '';
  if (opening !== '${' && opening !== '@') {
    throw new FatalError(`"${opening}}" is no kind of reference. Use @ONLY to keep such text as it is.`);
  }
  if (name === 'CMAKE_CURRENT_LIST_LINE') return String(interpreter.origin?.line ?? '');
  return interpreter.variables.get(name) ?? interpreter.readUnset(name);
}

function replaceReferences(interpreter: Interpreter, text: string, { atOnly, escapeQuotes }: TemplateOptions): string {
  const valueOf = (opening: string, name: string): string => {
    const value = lookUp(interpreter, opening, name);
    return escapeQuotes ? value.replaceAll('"', '\\"') : value;
  };
  if (atOnly || !text.includes('{')) return text.replace(atReference, (_, name: string) => valueOf('@', name));

  const open: { readonly opening: string; readonly before: string }[] = [];
  let result = '';
  let copied = 0;
  for (const { 0: token, 1: atName, index } of text.matchAll(anyToken)) {
    const literal = text.slice(copied, index);
    const stray = open.length > 0 && /[^\w/.+\-$@\n\\]/.exec(literal)?.[0];
    if (stray) throw new FatalError(`A variable name cannot hold "${stray}", in this template text:\n  ${text}`);
    result += literal;
    copied = index + token.length;
    if (atName !== undefined) {
      result += valueOf('@', atName);
    } else if (token !== '}') {
      open.push({ opening: token, before: result });
      result = '';
    } else {
      const reference = open.pop();
      result = reference ? reference.before + valueOf(reference.opening, result) : result + token;
    }
  }
  if (open.length > 0) throw new FatalError(`A variable reference is never closed in this template text:\n  ${text}`);
  return result + text.slice(copied);
}

export function fillTemplate(interpreter: Interpreter, template: string, options: TemplateOptions): string {
  const defined = template.includes('cmakedefine')
    ? template
        .split('\n')
        .map((line) => replaceDefine(interpreter, line))
        .join('\n')
    : template;
  return replaceReferences(interpreter, defined, options);
}
