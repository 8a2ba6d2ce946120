// $<PATH:...> and the other expressions on paths.
import { splitList } from '../../language/lists.ts';
import { pathComponents, PurePath } from '../../language/pure-path.ts';
import { GenexError, type GenexContext } from '../context.ts';
import { bit, checkArity, takes, withOperations, type EagerExpression, type ExpressionTable } from '../expression.ts';

type Operation = (path: PurePath, args: string[], hasOption: boolean, context: GenexContext) => PurePath | string;

const pathOf = (text: string, { facts }: GenexContext): PurePath => new PurePath(text, facts.host.paths.windows);
const normalIf = (isWanted: boolean, path: PurePath): PurePath => (isWanted ? path.normal() : path);

const withSingleSlashes = (path: PurePath): string => path.withSlashes().text.replace(/(?<=.)\/{2,}/g, '/');

/** Takes `option` off the front of the arguments, and checks that `count` remain. */
function takeOption(args: string[], option: string | undefined, count: number): boolean {
  const hasOption = args[0] === option;
  if (hasOption) args.shift();
  checkArity('PATH:...', { least: count, most: count }, args.length);
  return hasOption;
}

/** Applies to each path of a list. `count` includes the list. */
function onEachPath(count: number, option: string | undefined, operate: Operation): EagerExpression {
  return takes(1, Infinity, (args, context) => {
    const hasOption = takeOption(args, option, count);
    const results = splitList(args[0]).map((text) => operate(pathOf(text, context), args.slice(1), hasOption, context));
    return results.map((result) => (typeof result === 'string' ? result : result.text)).join(';');
  });
}

function question(holds: (path: PurePath) => boolean): EagerExpression {
  return takes(1, 1, ([text], context) => bit(holds(pathOf(text!, context))));
}

const componentOperations = [...pathComponents].flatMap(([name, read]) => {
  const option = name === 'EXTENSION' || name === 'STEM' ? 'LAST_ONLY' : undefined;
  return [
    [`GET_${name}`, onEachPath(1, option, (path, _, lastOnly) => read(path, lastOnly))],
    [`HAS_${name}`, question((path) => read(path, false) !== '')],
  ] as const;
});

function shellPath([list]: readonly string[], { facts }: GenexContext): string {
  const { paths } = facts.host;
  const entries = splitList(list);
  const relative = entries.length === 0 ? '' : entries.find((entry) => !paths.isAbsolute(entry));
  if (relative !== undefined) throw new GenexError(`"${relative}" is not an absolute path.`);
  return entries.map((entry) => paths.toNative(entry)).join(paths.listSeparator);
}

export const pathExpressions: ExpressionTable = {
  SHELL_PATH: takes(1, 1, shellPath),
  PATH_EQUAL: takes(2, 2, ([left, right], context) => bit(pathOf(left!, context).equals(pathOf(right!, context)))),
  PATH: withOperations('PATH', {
    ...Object.fromEntries(componentOperations),
    IS_ABSOLUTE: question((path) => path.isAbsolute),
    IS_RELATIVE: question((path) => !path.isAbsolute),
    IS_PREFIX: takes(2, 3, (args, context) => {
      const normalizes = takeOption(args, 'NORMALIZE', 2);
      const [prefix, path] = args.map((text) => normalIf(normalizes, pathOf(text, context)));
      return bit(prefix!.isPrefixOf(path!));
    }),
    CMAKE_PATH: onEachPath(1, 'NORMALIZE', (path, _, normalizes) => withSingleSlashes(normalIf(normalizes, path))),
    NATIVE_PATH: onEachPath(1, 'NORMALIZE', (path, _, normalizes, { facts }) =>
      facts.host.paths.toNative(normalIf(normalizes, path).text),
    ),
    APPEND: takes(1, Infinity, ([list, ...inputs], context) =>
      splitList(list)
        .map((text) => inputs.reduce((path, input) => path.append(input), pathOf(text, context)))
        .map(withSingleSlashes)
        .join(';'),
    ),
    REMOVE_FILENAME: onEachPath(1, undefined, (path) => path.removeFileName()),
    REPLACE_FILENAME: onEachPath(2, undefined, (path, [name]) => path.replaceFileName(name!)),
    REMOVE_EXTENSION: onEachPath(1, 'LAST_ONLY', (path, _, lastOnly) => path.replaceExtension('', lastOnly)),
    REPLACE_EXTENSION: onEachPath(2, 'LAST_ONLY', (path, [text], lastOnly) => path.replaceExtension(text!, lastOnly)),
    NORMAL_PATH: onEachPath(1, undefined, (path) => path.normal()),
    RELATIVE_PATH: onEachPath(2, undefined, (path, [base]) => path.relativeTo(base!)),
    ABSOLUTE_PATH: onEachPath(2, 'NORMALIZE', (path, [base], normalizes) =>
      withSingleSlashes(normalIf(normalizes, path.absoluteFrom(base!))),
    ),
  }),
};
