// Puts definitions, include directories and flags into the language's compile rule.
import { splitList } from '../../language/lists.ts';
import { isOn } from '../../language/truth.ts';
import { artifactsOf, compilePdbOf, intermediateDirectoryOf, pdbOf, supportDirectoryOf } from '../artifacts.ts';
import type { CompileSettings, Requirement, SourceSlot } from '../build-plan.ts';
import { responseFileFor } from '../response-files.ts';
import type { ResolvedTarget } from '../resolved-target.ts';
import { expandRule, type CommandTemplate } from '../rule-template.ts';
import { fromBuildFileSyntax, joinFragments } from '../shell.ts';
import type { Source } from '../sources/sources.ts';
import { launcherOf, ruleCommands, ruleLauncherOf, toolPlaceholder } from '../tool-variables.ts';
import { fromToolchain, withoutRepeats } from '../usage/requirements.ts';
import { definitionFlags, definitionsOf, sortedDefinitions } from './definitions.ts';
import { compileFlagsOf, quoteAll } from './flags.ts';
import { describeInclude, includeFlags, includesOf } from './includes.ts';
import { lintCommands } from './linters.ts';

type Template = CommandTemplate<SourceSlot>;
type Parts = Pick<CompileSettings, 'language' | 'definitions' | 'includes' | 'flags'>;

const sourceSlots = new Set<string>([
  'SOURCE',
  'OBJECT',
  'DEP_FILE',
  'DEP_TARGET',
  'OBJECT_FILE_DIR',
  'SOURCE_DIR',
] satisfies SourceSlot[]);

/** The source properties that change how it compiles. Sources that agree on them share their settings. */
export function settingProperties({ upperConfig }: ResolvedTarget): string[] {
  return [
    'COMPILE_DEFINITIONS',
    `COMPILE_DEFINITIONS_${upperConfig}`,
    'INCLUDE_DIRECTORIES',
    'COMPILE_FLAGS',
    'COMPILE_OPTIONS',
    'LANGUAGE',
    'SKIP_LINTING',
    'JOB_POOL_COMPILE',
  ];
}

function partsFor(resolved: ResolvedTarget, source: Source, language: string, extraFlags: readonly string[]): Parts {
  const { target, planner } = resolved;
  const evaluated = (property: string): Requirement[] =>
    source.properties.items(property).map(({ value, origin }) => ({
      value: resolved.evaluate(value, {
        origin,
        language,
        chain: { target, property: `SOURCE_${property}`, outer: undefined },
      }),
      origin,
    }));
  const elements = (property: string): Requirement[] =>
    evaluated(property).flatMap((item) => splitList(item.value).map((value) => ({ ...item, value })));
  const ownDefinitions = [
    ...elements('COMPILE_DEFINITIONS'),
    ...elements(`COMPILE_DEFINITIONS_${resolved.upperConfig}`),
  ];
  const ownIncludes = withoutRepeats(elements('INCLUDE_DIRECTORIES')).map((each) => {
    if (!planner.host.paths.isAbsolute(each.value))
      resolved.error(
        `The INCLUDE_DIRECTORIES of\n  ${source.path}\nmust be absolute, but hold "${each.value}".`,
        target.directory.origin,
      );
    return describeInclude(resolved, { ...each, value: planner.host.paths.withForwardSlashes(each.value) }, language);
  });
  const isExplicit = source.properties.has('LANGUAGE') && target.policies.isNew('CMP0119');
  return {
    language,
    definitions: [...definitionsOf(resolved, language), ...sortedDefinitions(resolved, ownDefinitions)],
    includes: [...ownIncludes, ...includesOf(resolved, language)],
    flags: [
      ...(isExplicit
        ? resolved.quotedList(`CMAKE_${language}_COMPILE_OPTIONS_EXPLICIT_LANGUAGE`).map(fromToolchain)
        : []),
      ...compileFlagsOf(resolved, language),
      ...evaluated('COMPILE_FLAGS').map((flag) => ({ ...flag, value: fromBuildFileSyntax(flag.value) })),
      ...quoteAll(resolved, elements('COMPILE_OPTIONS')),
      ...extraFlags.map(fromToolchain),
    ],
  };
}

/** The placeholders that are the same for compiling and linking a target. */
export function targetPlaceholder(resolved: ResolvedTarget, name: string, language: string): string | undefined {
  const { target } = resolved;
  switch (name) {
    case 'OBJECT_DIR':
      return resolved.shellPath(intermediateDirectoryOf(resolved));
    case 'TARGET_SUPPORT_DIR':
      return resolved.shellPath(supportDirectoryOf(resolved));
    case 'TARGET_COMPILE_PDB':
      return resolved.shellPath(compilePdbOf(resolved));
    case 'TARGET_PDB':
      return target.hasArtifact ? resolved.shellPath(pdbOf(resolved, artifactsOf(resolved).main).path) : '';
    case 'TARGET_NAME':
      return target.name;
    case 'TARGET_TYPE':
      return target.type;
    case 'LANGUAGE':
      return language;
    case 'CONFIG':
      return resolved.config;
    default:
      return undefined;
  }
}

/** `extraFlags` come last; they select a precompiled header. */
export function compileSettings(
  resolved: ResolvedTarget,
  source: Source,
  language: string,
  extraFlags: readonly string[],
  pool: string | undefined,
): CompileSettings {
  const { variables, properties } = resolved;
  const parts = partsFor(resolved, source, language, extraFlags);
  const texts = {
    DEFINES: definitionFlags(resolved, parts.definitions, language),
    INCLUDES: includeFlags(resolved, parts.includes, language),
    FLAGS: joinFragments(parts.flags.map(({ value }) => value)),
  };
  const expand = (rule: string, values: Readonly<Record<string, string | Template>>): Template =>
    expandRule<SourceSlot>(rule, (name) =>
      sourceSlots.has(name)
        ? { slot: name as SourceSlot }
        : (values[name] ?? targetPlaceholder(resolved, name, language) ?? toolPlaceholder(resolved, name, 'COMPILE')),
    );
  const rules = ruleCommands(resolved, `CMAKE_${language}_COMPILE_OBJECT`, language);
  const plainCommands = (): Template[] => rules.map((rule) => expand(rule, texts));

  const preprocessorFlags = joinFragments([texts.DEFINES, texts.INCLUDES]);
  const response =
    language === 'RC'
      ? undefined
      : responseFileFor(
          resolved,
          joinFragments([preprocessorFlags, texts.FLAGS]),
          `CMAKE_${language}_RESPONSE_FILE_FLAG`,
        );
  const reportFlags = variables.text(`CMAKE_DEPFILE_FLAGS_${language}`);
  const values = {
    ...(response ? { DEFINES: '', INCLUDES: '' } : texts),
    FLAGS: [response?.argument ?? texts.FLAGS, reportFlags && ' ', ...expand(reportFlags, {})],
  };
  const [ruleLauncher, launcher] = [
    ruleLauncherOf(resolved, 'RULE_LAUNCH_COMPILE'),
    launcherOf(resolved, `${language}_COMPILER_LAUNCHER`, language),
  ];
  const commands = rules.map((rule, index) => [
    ...expand(ruleLauncher && `${ruleLauncher} `, texts),
    index === 0 && launcher ? `${launcher} ` : '',
    ...expand(rule, values),
  ]);
  const isLinted = rules.length > 0 && !isOn(source.properties.get('SKIP_LINTING') ?? properties.get('SKIP_LINTING'));
  const linters = isLinted
    ? lintCommands(resolved, { language, compile: expand(rules[0]!, texts), preprocessorFlags, flags: texts.FLAGS })
    : [];
  const headerReport =
    variables.get(`CMAKE_${language}_DEPFILE_FORMAT`) === 'msvc' ? 'msvc' : reportFlags === '' ? undefined : 'gcc';
  return {
    ...parts,
    commands: [...linters, ...commands],
    plainCommands,
    headerReport,
    responseFile: response?.path,
    pool,
  };
}
