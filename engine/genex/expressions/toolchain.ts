// Questions about the configuration, the platform, the compilers and the language being compiled.
import { upperCase } from '../../host/bytes.ts';
import { splitList } from '../../language/lists.ts';
import { unsetPolicyMessage } from '../../language/policies.ts';
import { compareVersions } from '../../language/versions.ts';
import { GenexError, type GenexContext } from '../context.ts';
import { bit, headTarget, outermostProperty, takes, type Expression, type ExpressionTable } from '../expression.ts';

const languages = ['C', 'CXX', 'CUDA', 'OBJC', 'OBJCXX', 'Fortran', 'HIP', 'ISPC'];
const identifier = /^\w*$/;
const compileProperties = /^(?:(?:SYSTEM_)?INCLUDE_DIRECTORIES|COMPILE_(?:DEFINITIONS|OPTIONS)|PRECOMPILE_HEADERS)$/;

function notAName(text: string): string {
  return `"${text}" should be a name: letters, digits and underscores.`;
}

export function isAmongIds(actual: string, candidates: readonly string[]): boolean {
  if (actual === '') return candidates[0] === '';
  return candidates.some((candidate) => {
    if (!identifier.test(candidate)) throw new GenexError(notAName(candidate));
    return candidate === actual;
  });
}

function toolFact({ head, directory }: GenexContext, variable: string): string {
  if (!head) throw new GenexError('It needs a target that is compiled, so a custom command or target cannot use it.');
  return directory.variables.text(variable);
}

function toolId(variable: string): Expression {
  return takes(0, Infinity, (args, context) => {
    const actual = toolFact(context, variable);
    return args.length === 0 ? actual : bit(isAmongIds(actual, args));
  });
}

function toolVersion(variable: string): Expression {
  return takes(0, 1, ([wanted], context) => {
    const actual = toolFact(context, variable);
    if (wanted === undefined) return actual;
    if (!/^[\d.]*$/.test(wanted)) throw new GenexError(`"${wanted}" is not a version.`);
    return bit(actual === '' ? wanted === '' : compareVersions(actual, wanted) === 0);
  });
}

function toolExpressions(language: string): (readonly [string, Expression])[] {
  const ids = ['ID', 'FRONTEND_VARIANT'];
  if (language !== 'ISPC') ids.push('LINKER_ID', 'LINKER_FRONTEND_VARIANT');
  return [
    ...ids.map((id) => [`${language}_COMPILER_${id}`, toolId(`CMAKE_${language}_COMPILER_${id}`)] as const),
    [`${language}_COMPILER_VERSION`, toolVersion(`CMAKE_${language}_COMPILER_VERSION`)],
  ];
}

/** In a property of an imported target, the configurations that stand in for the current one match too. */
function matchesMappedConfiguration(wanted: readonly string[], context: GenexContext): boolean {
  const { current, config, facts, directory } = context;
  if (!current?.isImported) return false;
  const selected = facts.importedConfiguration(current, config);
  if (selected === undefined) return false;
  const mapped = splitList(upperCase(current.properties.get(`MAP_IMPORTED_CONFIG_${upperCase(config)}`) ?? ''));
  const isMapped = mapped.some((name) => wanted.includes(name));
  const isSelected = selected !== '' && wanted.includes(selected);
  const status = directory.policies.status('CMP0199');
  if (
    status === 'WARN' &&
    directory.variables.isOn('CMAKE_POLICY_WARNING_CMP0199') &&
    facts.reporter.isFirstTime(`CMP0199 ${current.name}`)
  ) {
    const detail = `It may change what $<CONFIG:...> matches in the properties of "${current.name}".`;
    facts.reporter.warning(unsetPolicyMessage('CMP0199', detail), context.origin, 'author');
  }
  return isSelected || (status !== 'NEW' && isMapped);
}

function configuration(args: readonly string[], context: GenexContext): string {
  const { config, facts, origin } = context;
  context.observed.usesConfig = true;
  if (args.length === 0) return config;
  if (!identifier.test(args[0]!)) throw new GenexError(notAName(args[0]!));
  const wanted = args.map(upperCase);
  for (const [index, name] of args.entries()) {
    if (!identifier.test(name)) facts.reporter.warning(`In $<CONFIG:...>, ${notAName(name)}`, origin);
    if (wanted[index] === upperCase(config)) return '1';
  }
  return bit(matchesMappedConfiguration(wanted, context));
}

function compileLanguage(context: GenexContext): string {
  context.observed.usesCompileLanguage = true;
  if (context.language || compileProperties.test(outermostProperty(context))) return context.language ?? '';
  throw new GenexError(
    'No language is being compiled here. Use it in include directories, definitions, compile options or file(GENERATE).',
  );
}

export const toolchainExpressions: ExpressionTable = {
  ...Object.fromEntries(languages.flatMap(toolExpressions)),
  CONFIG: takes(0, Infinity, configuration),
  CONFIGURATION: takes(0, Infinity, (_, context) => configuration([], context)),
  PLATFORM_ID: takes(0, Infinity, (args, { directory }) => {
    const actual = directory.variables.text('CMAKE_SYSTEM_NAME');
    return args.length === 0 ? actual : bit(args.includes(actual));
  }),
  COMPILE_LANGUAGE: takes(0, Infinity, (args, context) => {
    const language = compileLanguage(context);
    return args.length === 0 ? language : bit(args.includes(language));
  }),
  COMPILE_LANG_AND_ID: takes(2, Infinity, ([language, ...ids], context) => {
    const id = toolFact(context, `CMAKE_${language}_COMPILER_ID`);
    return bit(compileLanguage(context) === language && isAmongIds(id, ids));
  }),
  COMPILE_FEATURES: takes(1, Infinity, (features, context) => {
    headTarget(context);
    return bit(context.facts.hasCompileFeatures(features, context));
  }),
};
