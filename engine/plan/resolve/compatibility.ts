// Properties on which a target and its dependencies must agree: COMPATIBLE_INTERFACE_* and position independence.
import { isOn } from '../../language/truth.ts';
import { memoize, memoizeBy } from '../memoize.ts';
import type { ResolvedTarget } from '../resolved-target.ts';
import { holdersOf } from './closure.ts';
import { interfaceNameOf } from './requirements.ts';

type Kind = 'BOOL' | 'STRING' | 'NUMBER_MIN' | 'NUMBER_MAX';
const kinds: readonly Kind[] = ['BOOL', 'STRING', 'NUMBER_MIN', 'NUMBER_MAX'];
const declarations = kinds.map((kind) => [kind, `COMPATIBLE_INTERFACE_${kind}`] as const);
const PIC = 'POSITION_INDEPENDENT_CODE';

const readWhileLinkingOf = memoize((): string[] => []);

/** An unset property that chose the libraries cannot be given a value by those libraries. */
export function noteReadWhileLinking(resolved: ResolvedTarget, property: string): void {
  const read = readWhileLinkingOf(resolved);
  if (!read.includes(property)) read.push(property);
}

function isBuiltIn({ planner: { host } }: ResolvedTarget, property: string): boolean {
  return /^\w+$/.test(property) && host.files.exists(`${host.installation.root}/Help/prop_tgt/${property}.rst`);
}

const declaredKindsOf = memoize((head) => {
  const declared = new Map<string, Kind>();
  for (const [kind, declaration] of declarations) {
    for (const dependency of holdersOf(head, 'compile', declaration)) {
      for (const property of dependency.properties.list(declaration)) {
        const other = declared.get(property) ?? kind;
        if (isBuiltIn(head, property)) {
          head.error(
            `"${dependency.target.name}" lists the built-in property ${property} in ${declaration}, which is for a project's own.`,
            head.target.directory.origin,
          );
        } else if (other !== kind) {
          if (!head.planner.reporter.isFirstTime(`kinds of ${property} for ${head.target.name}`)) continue;
          head.error(
            `The dependencies of "${head.target.name}" list ${property} both in COMPATIBLE_INTERFACE_${other} and in ${declaration}.`,
            head.target.directory.origin,
          );
        } else declared.set(property, kind);
      }
    }
  }
  return declared;
});

/** The value that satisfies both, or undefined. */
function reconcile(kind: Kind, left: string, right: string): string | undefined {
  if (kind === 'BOOL') return isOn(left) === isOn(right) ? left : undefined;
  if (kind === 'STRING') return left === right ? left : undefined;
  const [a, b] = [left, right].map((text) => (/^[-+]?(?:\d+|0x[\da-f]+)$/i.test(text) ? Number(text) : NaN)) as [
    number,
    number,
  ];
  if (Number.isNaN(a + b)) return undefined;
  return (kind === 'NUMBER_MIN' ? a <= b : a >= b) ? left : right;
}

function agreedValue(head: ResolvedTarget, property: string, kind: Kind): string | undefined {
  const inherited = interfaceNameOf(head.planner, property);
  const dependencies = holdersOf(head, 'compile', inherited);
  const { name } = head.target;
  let value = head.properties.get(property);
  let source = `"${name}" sets it to "${value}"`;
  if (value === undefined && readWhileLinkingOf(head).includes(property)) {
    value = '';
    source = `the libraries of "${name}" were chosen while it was unset`;
  }
  for (const dependency of dependencies) {
    const written = dependency.properties.get(inherited)!;
    const wanted = property === PIC ? dependency.evaluate(written, { head: head.target }) : written;
    const agreed = value === undefined ? wanted : reconcile(kind, value, wanted);
    const demand = `"${dependency.target.name}" requires "${wanted}"`;
    if (agreed === undefined) {
      head.planner.reporter.errorOnce(
        `The ${property} of "${name}" is in conflict: ${source}, but ${demand} in its ${inherited}.`,
      );
      break;
    }
    if (agreed !== value) source = demand;
    value = agreed;
  }
  return value;
}

/** Undefined when the property need not be compatible. */
export const compatibleValue = memoizeBy((head, property: string): string | undefined => {
  const kind = property === PIC ? 'BOOL' : declaredKindsOf(head).get(property);
  if (!kind) return undefined;
  const value = agreedValue(head, property, kind);
  return kind === 'BOOL' ? (head.properties.get(property) ?? String(Number(isOn(value)))) : (value ?? '');
});

/** Undefined when neither the target nor a dependency says. */
export const positionIndependenceOf = memoize((head): boolean | undefined => {
  const value = agreedValue(head, PIC, 'BOOL');
  return value === undefined ? undefined : isOn(value);
});

export function checkCompatibility(head: ResolvedTarget): void {
  positionIndependenceOf(head);
  const isDeclared = declarations.some(([, declaration]) => head.planner.isSetOnAnyTarget(declaration));
  if (!isDeclared || head.target.type === 'OBJECT_LIBRARY') return;
  for (const property of declaredKindsOf(head).keys()) compatibleValue(head, property);
}
