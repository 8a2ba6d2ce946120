// Questions about targets, their properties and their objects.
import { directoryOf } from '../../host/paths.ts';
import { unique } from '../../language/lists.ts';
import { isPolicyId, unsetPolicyMessage } from '../../language/policies.ts';
import { describeType, type Target, type TargetType } from '../../model/target.ts';
import { GenexError, type GenexContext } from '../context.ts';
import {
  bit,
  checkPropertyName,
  checkTargetName,
  headTarget,
  onText,
  takes,
  targetNamed,
  type ExpressionTable,
} from '../expression.ts';

/** The policies whose setting a target keeps from its creation. */
const targetPolicies = new Set([
  3, 4, 8, 20, 21, 22, 27, 37, 38, 41, 42, 46, 52, 60, 63, 65, 68, 69, 73, 76, 81, 83, 95, 99, 104, 105, 108, 112, 113,
  119, 131, 142, 154, 155, 156, 157, 160, 162, 179, 181, 182, 195, 199, 200, 202, 203, 204, 209, 210,
]);
const linkedTypes: readonly TargetType[] = ['EXECUTABLE', 'SHARED_LIBRARY', 'MODULE_LIBRARY'];
const compiledTypes: readonly TargetType[] = [...linkedTypes, 'STATIC_LIBRARY', 'OBJECT_LIBRARY'];

function targetOfType(name: string, types: readonly TargetType[], context: GenexContext): Target {
  const target = targetNamed(name, context);
  if (!types.includes(target.type)) throw new GenexError(`It does not apply to "${name}", ${describeType(target)}.`);
  context.observed.usesConfig = true;
  return target;
}

function targetProperty(args: readonly string[], context: GenexContext): string {
  const property = args.at(-1)!;
  const name = args.length === 2 ? args[0]! : undefined;
  const { directory } = context;
  if (name !== undefined && (property === 'ALIASED_TARGET' || property === 'ALIAS_GLOBAL')) {
    if (!directory.isAlias(checkTargetName(name))) return '';
    if (property === 'ALIASED_TARGET') return directory.findTarget(name)!.name;
    return directory.project.aliases.has(name) ? 'TRUE' : 'FALSE';
  }
  // A name in a target's property means what it means in that target's directory.
  const target =
    name === undefined
      ? headTarget(context)
      : (context.current?.directory.findTarget(name) ?? targetNamed(name, context));
  return context.facts.targetProperty(target, checkPropertyName(property), context);
}

function targetPolicy([id]: readonly string[], context: GenexContext): string {
  const { policies } = headTarget(context);
  if (!isPolicyId(id!) || !targetPolicies.has(Number(id.slice(3)))) {
    throw new GenexError(`"${id}" is not one of the policies that a target records.`);
  }
  const { reporter } = context.facts;
  if (policies.status(id) === 'WARN') reporter.warning(unsetPolicyMessage(id), context.directory.origin, 'author');
  return bit(policies.isNew(id));
}

function runtimeDlls(name: string, context: GenexContext): readonly string[] {
  return context.facts.runtimeDlls(targetOfType(name, linkedTypes, context), context.config);
}

export const targetExpressions: ExpressionTable = {
  TARGET_NAME: { ...onText((name) => name), needsLiteral: true },
  TARGET_EXISTS: takes(1, 1, ([name], { directory }) => bit(!!directory.findTarget(checkTargetName(name!)))),
  TARGET_NAME_IF_EXISTS: takes(1, 1, ([name], { directory }) =>
    directory.findTarget(checkTargetName(name!)) ? name! : '',
  ),
  TARGET_PROPERTY: takes(1, 2, targetProperty),
  TARGET_POLICY: takes(1, 1, targetPolicy),
  TARGET_OBJECTS: takes(1, 1, ([name], context) =>
    context.facts.objectFiles(targetOfType(name!, compiledTypes, context), context.config).join(';'),
  ),
  TARGET_INTERMEDIATE_DIR: takes(1, 1, ([name], context) => {
    context.observed.usesConfig = true;
    return context.facts.intermediateDirectory(targetNamed(name!, context), context.config);
  }),
  TARGET_RUNTIME_DLLS: takes(1, 1, ([name], context) => runtimeDlls(name!, context).join(';')),
  TARGET_RUNTIME_DLL_DIRS: takes(1, 1, ([name], context) =>
    unique(runtimeDlls(name!, context).map(directoryOf)).join(';'),
  ),
};
