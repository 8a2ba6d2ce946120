// How a target compiles, as the settings of MSBuild's compilers and assemblers.
//
// A project has one definition for each tool, and a source lists only what it adds. C and C++ share a tool, so as
// CMake's manual describes for $<COMPILE_LANGUAGE>, one of the two languages supplies the flags and definitions of
// both. The resource compiler and the assemblers get that language's definitions too.
import { extensionOf } from '../../host/paths.ts';
import { unique } from '../../language/lists.ts';
import type { CompileSettings, IncludeDirectory, Requirement, TargetPlan } from '../../plan/build-plan.ts';
import { definitionsOf } from '../../plan/compile/definitions.ts';
import { compileFlagsOf, flagVariables } from '../../plan/compile/flags.ts';
import { includesOf } from '../../plan/compile/includes.ts';
import { linkerLanguageOf } from '../../plan/resolve/link-language.ts';
import { fromToolchain } from '../../plan/resolve/requirements.ts';
import { standardFlags } from '../../plan/resolve/standards.ts';
import type { ResolvedTarget } from '../../plan/resolved-target.ts';
import { usesIpo } from '../../plan/tool-variables.ts';
import { compilePdbOf, sharesPrecompiledHeader } from '../../plan/windows/debug-databases.ts';
import { blank, mapFlags, settingsOf, wordsOf, type MappedFlags, type Settings, type Tool } from './flag-tables.ts';
import { adaptToManagedCode, isManagedCode, managedFlags } from './managed-code.ts';
import { escapePath, escapeSetting, listOf } from './xml.ts';

export interface Compiler {
  /** The kind of item that it compiles. */
  readonly item: string;
  readonly tool: Tool;
  /** The settings for its include folders and for its output. */
  readonly includes: string;
  readonly output: string;
}

const cl: Compiler = {
  item: 'ClCompile',
  tool: 'CL',
  includes: 'AdditionalIncludeDirectories',
  output: 'ObjectFileName',
};

/** By language. */
export const compilers: Readonly<Record<string, Compiler>> = {
  C: cl,
  CXX: cl,
  RC: { ...cl, item: 'ResourceCompile', tool: 'RC', output: 'ResourceOutputFileName' },
  ASM_MASM: { ...cl, item: 'MASM', tool: 'MASM', includes: 'IncludePaths' },
  ASM_MARMASM: { ...cl, item: 'MARMASM', tool: 'MARMASM' },
  ASM_NASM: { item: 'NASM', tool: 'NASM', includes: 'IncludePaths', output: 'OutputFormat' },
};

/** MSBuild has defaults of its own for these, which would add flags that the project never asked for. */
const neutralCompiler: Settings = {
  ...blank('BufferSecurityCheck', 'CallingConvention', 'DebugInformationFormat'),
  ...blank('DiagnosticsFormat', 'ExceptionHandling', 'FloatingPointModel', 'ForceConformanceInForLoopScope'),
  ...blank('MinimalRebuild', 'Optimization', 'RemoveUnreferencedCodeData', 'RuntimeLibrary', 'SupportJustMyCode'),
  ...blank('TreatWChar_tAsBuiltInType'),
  BasicRuntimeChecks: 'Default',
  AssemblerListingLocation: '$(IntDir)',
  PrecompiledHeader: 'NotUsing',
  ScanSourceForModuleDependencies: 'false',
  UseFullPaths: 'false',
};

export interface Compilation {
  /** By kind of item. */
  readonly definitions: Record<string, Settings>;
  /** What MSBuild must know before it loads the toolset. */
  readonly toolsetProperties: Settings;
}

function languagesOf({ compiles }: TargetPlan): string[] {
  return unique(compiles.map(({ settings }) => settings.language));
}

/** The one of C and C++ that speaks for both. */
function leadingLanguage(plan: TargetPlan): string | undefined {
  const linked = linkerLanguageOf(plan.resolved);
  if (compilers[linked] === cl) return linked;
  return ['CXX', 'C'].find((language) => languagesOf(plan).includes(language));
}

/** MSBuild defines these two by itself, from the kind of project and its character set. */
function isImplied({ value, origin }: Requirement): boolean {
  return origin === undefined && (value === '_WINDLL' || value === '_MBCS');
}

function addDefinitions({ lists }: MappedFlags, { tool }: Compiler, escaped: readonly string[]): void {
  // MSBuild escapes quotes for the other tools, but not for this one.
  const spelled = tool === 'RC' ? escaped.map((definition) => definition.replaceAll('"', '\\"')) : escaped;
  lists.PreprocessorDefinitions = unique([...(lists.PreprocessorDefinitions ?? []), ...spelled]);
}

function addIncludes({ lists }: MappedFlags, compiler: Compiler, includes: readonly IncludeDirectory[]): void {
  const listed = includes.map(({ value }) => escapePath(value));
  const fromFlags = lists[compiler.includes] ?? [];
  const all = compiler === cl ? [...listed, ...fromFlags] : [...fromFlags, ...listed];
  // NASM puts a file's name straight after the folder's.
  lists[compiler.includes] = compiler.tool === 'NASM' ? all.map((path) => path.replace(/[\\/]?$/, '\\')) : all;
}

const escapedValues = (definitions: readonly Requirement[]): string[] =>
  definitions.map(({ value }) => escapeSetting(value));

const keepsDefaults = (name: string): boolean =>
  /^(?:PreprocessorDefinitions|AdditionalIncludeDirectories|IncludePaths|AdditionalOptions)$/.test(name);

function mapCompilerFlags(resolved: ResolvedTarget, words: readonly string[]): MappedFlags {
  const mapped = mapFlags(resolved, 'CL', words);
  // One setting stands for both checks.
  const checksBoth = ['s', 'u'].every((letter) => words.some((word) => word.slice(1) === `RTC${letter}`));
  if (checksBoth) mapped.values.BasicRuntimeChecks = 'EnableFastChecks';
  return mapped;
}

function leadingFlags(plan: TargetPlan, language: string): string[] {
  const { resolved } = plan;
  const words = [...wordsOf(compileFlagsOf(resolved, language)), ...managedFlags(resolved)];
  // The two standards have a setting each.
  if (language === 'CXX' && languagesOf(plan).includes('C')) words.unshift(...standardFlags(resolved, 'C'));
  // The project's WholeProgramOptimization adds that flag.
  const isOptimized = usesIpo(resolved, language);
  return isOptimized ? words.filter((word) => word.slice(1) !== 'GL') : words;
}

function mapTargetCompiler(plan: TargetPlan): MappedFlags {
  const { resolved } = plan;
  const language = leadingLanguage(plan);
  const mapped = mapCompilerFlags(resolved, language ? leadingFlags(plan, language) : []);
  adaptToManagedCode(mapped.values);
  const definitions = definitionsOf(resolved, language ?? '').filter((each) => !isImplied(each));
  addDefinitions(mapped, cl, escapedValues(definitions));
  if (!language) return mapped;

  const includes = includesOf(resolved, language);
  const systemFlag = resolved.variables.text(`CMAKE_INCLUDE_SYSTEM_FLAG_${language}`).trim();
  const system = systemFlag ? includes.filter(({ isSystem }) => isSystem) : [];
  const plain = includes.filter((each) => !system.includes(each));
  addIncludes(mapped, cl, plain);
  const flag = systemFlag.replace(/^-external/, '/external');
  mapped.others.unshift(...system.flatMap(({ value }) => [flag, value]));
  if (system.length > 0 && flag === '/external:I') mapped.values.ExternalWarningLevel ??= 'TurnOffAllWarnings';
  return mapped;
}

function compilerDefinition(resolved: ResolvedTarget, mapped: MappedFlags): Settings {
  const { properties } = resolved;
  const namesDatabase =
    ['COMPILE_PDB_NAME', 'COMPILE_PDB_OUTPUT_DIRECTORY'].some((name) => resolved.configProperty(name)) ||
    sharesPrecompiledHeader(resolved);
  const settings: Settings = {
    ...neutralCompiler,
    ...settingsOf(mapped, keepsDefaults),
    ...(namesDatabase ? { ProgramDataBaseFileName: escapePath(compilePdbOf(resolved)) } : {}),
    ObjectFileName: properties.isOn('VS_NO_COMPILE_BATCHING') ? '$(IntDir)%(filename).obj' : '$(IntDir)',
  };
  // Each source has its own language.
  delete settings.CompileAs;
  // That one is a property of the project, although the tables list it with the compiler's settings.
  delete settings.SpectreMitigation;
  return settings;
}

/** For the resource compiler and the assemblers. `definitions` are those of the compiler. */
function otherDefinition(resolved: ResolvedTarget, language: string, definitions: readonly string[]): Settings {
  const compiler = compilers[language]!;
  const flags =
    language === 'RC' ? flagVariables(resolved, language).map(fromToolchain) : compileFlagsOf(resolved, language);
  const words = wordsOf(flags);
  if (language === 'ASM_NASM') words.push(`-f${resolved.variables.text('CMAKE_ASM_NASM_OBJECT_FORMAT')}`);
  const mapped = mapFlags(resolved, compiler.tool, words);
  addDefinitions(mapped, compiler, definitions);
  addIncludes(mapped, compiler, includesOf(resolved, language));
  if (language === 'ASM_MASM') mapped.values.GenerateDebugInformation ??= 'false';
  return settingsOf(mapped, (name) => keepsDefaults(name) && (language !== 'ASM_NASM' || name !== 'AdditionalOptions'));
}

function characterSet(definitions: readonly string[]): string {
  const defines = (name: string): boolean => definitions.some((each) => each.split('=', 1)[0] === name);
  if (defines('_UNICODE')) return 'Unicode';
  return defines('_SBCS') ? 'NotSet' : 'MultiByte';
}

export function compilationOf(plan: TargetPlan): Compilation {
  const { resolved } = plan;
  if (!resolved.target.isCompiled) return { definitions: {}, toolsetProperties: {} };
  const mapped = mapTargetCompiler(plan);
  const macros = mapped.lists.PreprocessorDefinitions ?? [];
  const definitions: Record<string, Settings> = { ClCompile: compilerDefinition(resolved, mapped) };
  for (const language of languagesOf(plan)) {
    const compiler = compilers[language];
    if (compiler && compiler !== cl) definitions[compiler.item] = otherDefinition(resolved, language, macros);
  }
  const toolsetProperties: Settings = isManagedCode(mapped.values) ? {} : { CharacterSet: characterSet(macros) };
  const { SpectreMitigation } = mapped.values;
  if (SpectreMitigation) toolsetProperties.SpectreMitigation = SpectreMitigation;
  const sanitizers = mapped.others.filter((word) => /^[-/]fsanitize=/.test(word)).join();
  if (sanitizers.includes('address')) toolsetProperties.EnableAsan = 'true';
  if (sanitizers.includes('fuzzer')) toolsetProperties.EnableFuzzer = 'true';
  if (usesIpo(resolved, linkerLanguageOf(resolved))) toolsetProperties.WholeProgramOptimization = 'true';
  return { definitions, toolsetProperties };
}

/** cl tells the two languages by these extensions alone. */
function languageByExtension(path: string): string | undefined {
  const extension = extensionOf(path).toLowerCase();
  if (extension === '.c') return 'C';
  return /^\.(?:cpp|cxx|cc)$/.test(extension) ? 'CXX' : undefined;
}

/** What a source adds to its tool's definition: its own properties, and its precompiled header. */
export function sourceSettings(resolved: ResolvedTarget, path: string, settings: CompileSettings): Settings {
  const { language } = settings;
  const compiler = compilers[language]!;
  const own = <Each>(all: readonly Each[], shared: readonly Each[]): Each[] =>
    all === shared ? [] : all.filter((each) => !shared.includes(each));
  const words = wordsOf(own(settings.flags, compileFlagsOf(resolved, language)));
  const mapped = compiler === cl ? mapCompilerFlags(resolved, words) : mapFlags(resolved, compiler.tool, words);
  addDefinitions(mapped, compiler, escapedValues(own(settings.definitions, definitionsOf(resolved, language))));
  addIncludes(mapped, compiler, own(settings.includes, includesOf(resolved, language)));
  if (compiler === cl && languageByExtension(path) !== language) {
    mapped.values.CompileAs ??= language === 'C' ? 'CompileAsC' : 'CompileAsCpp';
  }
  return settingsOf(mapped, () => true);
}

/** For .idl files. What they yield lands in the intermediate folder, where projects expect it. */
export function interfaceCompilerSettings(resolved: ResolvedTarget): Settings {
  const includes = includesOf(resolved, 'MIDL').map(({ value }) => escapePath(value));
  return {
    AdditionalIncludeDirectories: listOf('AdditionalIncludeDirectories', includes),
    OutputDirectory: '$(IntDir)',
    HeaderFileName: '%(Filename).h',
    TypeLibraryName: '%(Filename).tlb',
    InterfaceIdentifierFileName: '%(Filename)_i.c',
    ProxyFileName: '%(Filename)_p.c',
  };
}
