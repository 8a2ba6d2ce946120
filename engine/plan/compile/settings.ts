// Puts definitions, include directories and flags into the language's compile rule.
import { isOn } from '../../language/truth.ts';
import { isForOtherArchitecture } from '../apple/flags.ts';
import type { CompileSettings, SourceSlot } from '../build-plan.ts';
import { MAP_ENDING } from '../cxx-modules/steps.ts';
import type { DirectoryConfig } from '../directory-config.ts';
import { recordingLauncherOf } from '../instrumentation.ts';
import { memoizeShared } from '../memoize.ts';
import type { Source } from '../resolve/sources.ts';
import type { ResolvedTarget } from '../resolved-target.ts';
import { longestArguments, responseFileFor } from '../response-files.ts';
import { expandRule, type CommandTemplate } from '../rule-template.ts';
import { joinFragments } from '../shell.ts';
import { launcherOf, ruleCommands, ruleLauncherOf, targetPlaceholder, toolPlaceholder } from '../tool-variables.ts';
import { compilePdbOf } from '../windows/debug-databases.ts';
import { definitionFlags } from './definitions.ts';
import { canScanIncludes, includeScanCommand } from './include-scan.ts';
import { includeFlags } from './includes.ts';
import { lintCommands } from './linters.ts';
import { partsFor, type CompileParts } from './source-parts.ts';

type Template = CommandTemplate<SourceSlot>;

const sourceSlots: readonly SourceSlot[] = ['SOURCE', 'OBJECT', 'DEP_FILE', 'DEP_TARGET', 'OBJECT_FILE_DIR'];

type Slots = Readonly<Record<string, Template | undefined>>;

const plainSlots: Slots = {
  ...Object.fromEntries(sourceSlots.map((slot) => [slot, [{ slot }]])),
  PREPROCESSED_SOURCE: [{ slot: 'OBJECT' }],
  MODULE_MAP_FILE: [{ slot: 'OBJECT' }, MAP_ENDING],
};
const preprocessedSlots: Slots = { ...plainSlots, SOURCE: [{ slot: 'PREPROCESSED' }] };
const scanSlots: Slots = {
  ...plainSlots,
  DYNDEP_FILE: [{ slot: 'OBJECT' }],
  OBJECT: [{ slot: 'SCANNED_OBJECT' }],
  PREPROCESSED_SOURCE: [{ slot: 'OBJECT' }, '.i'],
};

export interface CompileVariant {
  /** They come last. */
  readonly flags: readonly string[];
  readonly pool: string | undefined;
  /** Only preprocess, or scan for C++ modules, into the step's object. */
  readonly rule?: 'PREPROCESS_SOURCE' | 'SCANDEP_SOURCE';
  /** The compiler reads a map of C++ modules. */
  readonly usesModules?: boolean;
  /** Compile the preprocessed form of a source that lies in this folder. */
  readonly preprocessedFrom?: string;
  /** Compile for only this one of the target's Apple architectures. */
  readonly architecture?: string | undefined;
}

function partsOfVariant(
  resolved: ResolvedTarget,
  source: Source,
  { flags, preprocessedFrom, architecture }: CompileVariant,
): CompileParts {
  const parts = partsFor(resolved, source, source.language!, flags);
  if (architecture)
    return { ...parts, flags: parts.flags.filter(({ value }) => !isForOtherArchitecture(value, architecture)) };
  if (preprocessedFrom === undefined) return parts;
  const keepsDefinitions = resolved.variables.isOn(`CMAKE_${parts.language}_COMPILE_WITH_DEFINES`);
  const home = { value: preprocessedFrom, origin: undefined, isSystem: false };
  return { ...parts, definitions: keepsDefinitions ? parts.definitions : [], includes: [home, ...parts.includes] };
}

const toolchainIn = memoizeShared(({ variables }: DirectoryConfig, language: string) => ({
  rule: `CMAKE_${language}_COMPILE_OBJECT`,
  responseFlag: `CMAKE_${language}_RESPONSE_FILE_FLAG`,
  launcher: `${language}_COMPILER_LAUNCHER`,
  // What a Fortran source reads is found by the scan for its modules.
  reportFlags: language === 'Fortran' ? '' : variables.text(`CMAKE_DEPFILE_FLAGS_${language}`),
  // A compiler that cannot list headers as it compiles is run a second time for that.
  reportRules: variables.list(`CMAKE_${language}_DEPENDS_EXTRA_COMMANDS`),
  reportFormat: variables.get(`CMAKE_${language}_DEPFILE_FORMAT`),
}));

function compilePlaceholder(resolved: ResolvedTarget, name: string, language: string): string | undefined {
  if (name === 'TARGET_COMPILE_PDB') return resolved.shellPath(compilePdbOf(resolved));
  return targetPlaceholder(resolved, name, language);
}

function reportOf(format: string | undefined, writesDepfile: boolean): CompileSettings['headerReport'] {
  if (format === 'msvc') return 'msvc';
  return writesDepfile ? 'gcc' : undefined;
}

/** Two commands need a shell, and cmd.exe takes only a short line. So the scan starts a long command itself. */
function withIncludeScan(commands: readonly Template[], scan: Template, isLong: boolean): Template[] {
  if (!isLong) return [...commands, scan];
  return [...commands.slice(0, -1), [...scan, ' ', ...commands.at(-1)!]];
}

export function compileSettings(resolved: ResolvedTarget, source: Source, variant: CompileVariant): CompileSettings {
  const { variables, properties } = resolved;
  const parts = partsOfVariant(resolved, source, variant);
  const { language } = parts;
  const toolchain = toolchainIn(resolved.directoryConfig, language);
  const isScan = variant.rule === 'SCANDEP_SOURCE';
  const texts = {
    DEFINES: definitionFlags(resolved, parts.definitions, language),
    INCLUDES: includeFlags(resolved, parts.includes, language),
    FLAGS: joinFragments(parts.flags.map(({ value }) => value)),
  };
  const slots = isScan ? scanSlots : variant.preprocessedFrom === undefined ? plainSlots : preprocessedSlots;
  const expand = (rule: string, values: Readonly<Record<string, string | Template>> = texts): Template =>
    expandRule<SourceSlot>(
      rule,
      (name) =>
        values[name] ??
        slots[name] ??
        compilePlaceholder(resolved, name, language) ??
        toolPlaceholder(resolved, name, 'COMPILE'),
    );
  const rules = ruleCommands(resolved, variant.rule ? `CMAKE_${language}_${variant.rule}` : toolchain.rule, language);
  const reportRules = variant.rule ? [] : toolchain.reportRules;
  const mapFlags = variant.usesModules ? expand(` ${variables.text('CMAKE_CXX_MODULE_MAP_FLAG')}`) : [];
  const plainCommands = (): Template[] =>
    rules.map((rule) => expand(rule, { ...texts, FLAGS: [texts.FLAGS, ...mapFlags] }));

  const preprocessorFlags = joinFragments([texts.DEFINES, texts.INCLUDES]);
  const allFlags = joinFragments([preprocessorFlags, texts.FLAGS]);
  const response = language === 'RC' ? undefined : responseFileFor(resolved, allFlags, toolchain.responseFlag);
  // The rule of a C++ scan has its own flags.
  const reportFlags = isScan ? '' : toolchain.reportFlags;
  const values = {
    ...(response ? { DEFINES: '', INCLUDES: '' } : texts),
    FLAGS: [response?.argument ?? texts.FLAGS, ...expand(reportFlags && ` ${reportFlags}`), ...mapFlags],
  };
  const ruleLauncher = ruleLauncherOf(resolved, 'RULE_LAUNCH_COMPILE');
  const launcher = variant.rule ? '' : launcherOf(resolved, toolchain.launcher, language);
  const recorder = variant.rule ? undefined : recordingLauncherOf(resolved, { role: 'compile', language });
  const recording: Template = recorder
    ? [`${recorder} --source `, { slot: 'SOURCE' }, ' --output ', { slot: 'OBJECT' }, ' -- ']
    : [];
  const commands = rules
    .concat(reportRules)
    .map((rule, index) =>
      recording.concat(
        expand(ruleLauncher && `${ruleLauncher} `),
        index === 0 && launcher ? `${launcher} ` : [],
        expand(rule, values),
      ),
    );
  const isLinted =
    rules.length > 0 && !isScan && !isOn(source.properties.get('SKIP_LINTING') ?? properties.get('SKIP_LINTING'));
  const linters = isLinted
    ? lintCommands(resolved, { language, compile: () => plainCommands()[0]!, preprocessorFlags, flags: texts.FLAGS })
    : [];
  const reportFormat = isScan ? variables.get(`CMAKE_${language}_SCANDEP_DEPFILE_FORMAT`) : toolchain.reportFormat;
  const ownReport = reportOf(reportFormat, isScan || reportFlags !== '' || reportRules.length > 0);
  const needsIncludeScan = !ownReport && rules.length > 0 && canScanIncludes(resolved, language);
  const isLong = !response && allFlags.length > longestArguments(resolved.planner);
  const reporting = needsIncludeScan
    ? withIncludeScan(commands, includeScanCommand(resolved, parts), isLong)
    : commands;
  const { definitions, includes, flags } = parts;
  return {
    language,
    definitions,
    includes,
    flags,
    commands: linters.concat(reporting),
    plainCommands,
    headerReport: needsIncludeScan ? 'gcc' : ownReport,
    pool: variant.pool,
  };
}
