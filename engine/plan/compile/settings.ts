// Puts definitions, include directories and flags into the language's compile rule.
import { isOn } from '../../language/truth.ts';
import type { CompileSettings, SourceSlot } from '../build-plan.ts';
import type { ResolvedTarget } from '../resolved-target.ts';
import { responseFileFor } from '../response-files.ts';
import { expandRule, type CommandTemplate } from '../rule-template.ts';
import { joinFragments } from '../shell.ts';
import type { Source } from '../sources/sources.ts';
import { launcherOf, ruleCommands, ruleLauncherOf, targetPlaceholder, toolPlaceholder } from '../tool-variables.ts';
import { definitionFlags } from './definitions.ts';
import { includeFlags } from './includes.ts';
import { lintCommands } from './linters.ts';
import { partsFor, type CompileParts } from './source-parts.ts';

type Template = CommandTemplate<SourceSlot>;

const sourceSlots: readonly SourceSlot[] = [
  'SOURCE',
  'OBJECT',
  'DEP_FILE',
  'DEP_TARGET',
  'OBJECT_FILE_DIR',
  'SOURCE_DIR',
];
const slotTemplates = Object.fromEntries(sourceSlots.map((slot) => [slot, [{ slot }]]));

export interface CompileVariant {
  /** They come last. */
  readonly flags: readonly string[];
  readonly pool: string | undefined;
  /** Only preprocess, into the step's object. */
  readonly rule?: 'PREPROCESS_SOURCE';
  /** Compile the preprocessed form of a source that lies in this folder. */
  readonly preprocessedFrom?: string;
}

function partsOfVariant(
  resolved: ResolvedTarget,
  source: Source,
  { flags, preprocessedFrom }: CompileVariant,
): CompileParts {
  const parts = partsFor(resolved, source, source.language!, flags);
  if (preprocessedFrom === undefined) return parts;
  const keepsDefinitions = resolved.variables.isOn(`CMAKE_${parts.language}_COMPILE_WITH_DEFINES`);
  const home = { value: preprocessedFrom, origin: undefined, isSystem: false, isFramework: false };
  return { ...parts, definitions: keepsDefinitions ? parts.definitions : [], includes: [home, ...parts.includes] };
}

export function compileSettings(resolved: ResolvedTarget, source: Source, variant: CompileVariant): CompileSettings {
  const { variables, properties } = resolved;
  const parts = partsOfVariant(resolved, source, variant);
  const { language } = parts;
  const texts = {
    DEFINES: definitionFlags(resolved, parts.definitions, language),
    INCLUDES: includeFlags(resolved, parts.includes, language),
    FLAGS: joinFragments(parts.flags.map(({ value }) => value)),
  };
  const slots: Readonly<Record<string, Template | undefined>> = {
    ...slotTemplates,
    SOURCE: [{ slot: variant.preprocessedFrom === undefined ? 'SOURCE' : 'PREPROCESSED' }],
    PREPROCESSED_SOURCE: slotTemplates.OBJECT,
  };
  const expand = (rule: string, values: Readonly<Record<string, string | Template>> = texts): Template =>
    expandRule<SourceSlot>(
      rule,
      (name) =>
        values[name] ??
        slots[name] ??
        targetPlaceholder(resolved, name, language) ??
        toolPlaceholder(resolved, name, 'COMPILE'),
    );
  const rules = ruleCommands(resolved, `CMAKE_${language}_${variant.rule ?? 'COMPILE_OBJECT'}`, language);
  const plainCommands = (): Template[] => rules.map((rule) => expand(rule));

  const preprocessorFlags = joinFragments([texts.DEFINES, texts.INCLUDES]);
  const allFlags = joinFragments([preprocessorFlags, texts.FLAGS]);
  const response =
    language === 'RC' ? undefined : responseFileFor(resolved, allFlags, `CMAKE_${language}_RESPONSE_FILE_FLAG`);
  // What a Fortran source reads is found by the scan for its modules.
  const reportFlags = language === 'Fortran' ? '' : variables.text(`CMAKE_DEPFILE_FLAGS_${language}`);
  const values = {
    ...(response ? { DEFINES: '', INCLUDES: '' } : texts),
    FLAGS: [response?.argument ?? texts.FLAGS, ...expand(reportFlags && ` ${reportFlags}`)],
  };
  const ruleLauncher = ruleLauncherOf(resolved, 'RULE_LAUNCH_COMPILE');
  const launcher = variant.rule ? '' : launcherOf(resolved, `${language}_COMPILER_LAUNCHER`, language);
  const commands = rules.map((rule, index) => [
    ...expand(ruleLauncher && `${ruleLauncher} `),
    index === 0 && launcher ? `${launcher} ` : '',
    ...expand(rule, values),
  ]);
  const isLinted = rules.length > 0 && !isOn(source.properties.get('SKIP_LINTING') ?? properties.get('SKIP_LINTING'));
  const linters = isLinted
    ? lintCommands(resolved, { language, compile: () => expand(rules[0]!), preprocessorFlags, flags: texts.FLAGS })
    : [];
  const headerReport =
    variables.get(`CMAKE_${language}_DEPFILE_FORMAT`) === 'msvc' ? 'msvc' : reportFlags === '' ? undefined : 'gcc';
  return { ...parts, commands: [...linters, ...commands], plainCommands, headerReport, pool: variant.pool };
}
