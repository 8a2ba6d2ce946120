// The plan's compile and link steps as the settings of MSBuild's tools.
import { splitWindowsCommand } from '../../language/shell-words.ts';
import type { CompileSettings, LinkStep, Requirement } from '../../plan/build-plan.ts';
import { includeFlags, includesOf } from '../../plan/compile/includes.ts';
import { versionNumbers } from '../../plan/link/options.ts';
import { artifactsOf, importLibraryOf, pdbOf } from '../../plan/resolve/artifacts.ts';
import { compilePdbOf } from '../../plan/windows/debug-databases.ts';
import type { ResolvedTarget } from '../../plan/resolved-target.ts';
import { flagTable, mapFlags, type Settings, type Tool } from './flag-tables.ts';
import { isTargetsFile } from './properties.ts';
import { escapePath, escapeText, listOf } from './xml.ts';

/** By language: the kind of item that MSBuild compiles, and the table of its tool. */
export const compilers: Readonly<
  Record<string, { readonly item: string; readonly tool: Tool; readonly output: string }>
> = {
  C: { item: 'ClCompile', tool: 'CL', output: 'ObjectFileName' },
  CXX: { item: 'ClCompile', tool: 'CL', output: 'ObjectFileName' },
  RC: { item: 'ResourceCompile', tool: 'RC', output: 'ResourceOutputFileName' },
  ASM_MASM: { item: 'MASM', tool: 'MASM', output: 'ObjectFileName' },
};

const blank = (names: string): Settings => Object.fromEntries(names.split(' ').map((name) => [name, '']));
/** MSBuild has defaults of its own for these, which would add flags that the project never asked for. */
const neutralCompiler: Settings = {
  ...blank(
    'BufferSecurityCheck CallingConvention DebugInformationFormat DiagnosticsFormat ExceptionHandling FloatingPointModel',
  ),
  ...blank(
    'ForceConformanceInForLoopScope MinimalRebuild Optimization RemoveUnreferencedCodeData RuntimeLibrary SupportJustMyCode',
  ),
  ...blank('TreatWChar_tAsBuiltInType'),
  BasicRuntimeChecks: 'Default',
  PrecompiledHeader: 'NotUsing',
  ScanSourceForModuleDependencies: 'false',
};
const neutralLinker: Settings = {
  ...blank('DataExecutionPrevention ImageHasSafeExceptionHandlers RandomizedBaseAddress'),
  GenerateDebugInformation: 'false',
};

function wordsOf(fragments: readonly Requirement[]): string[] {
  return fragments.flatMap(({ value }) => splitWindowsCommand(value));
}

function tableFor({ planner, variables }: ResolvedTarget, tool: Tool): ReturnType<typeof flagTable> {
  return flagTable(planner, tool, [
    variables.text('CMAKE_VS_PLATFORM_TOOLSET'),
    planner.project.generator!.compilersFrom!.defaultToolset,
  ]);
}

export function compilerSettings(
  resolved: ResolvedTarget,
  { language, definitions, includes, flags }: CompileSettings,
): Settings {
  const { tool } = compilers[language]!;
  const asList = includes.filter(({ isSystem }) => !isSystem || tool !== 'CL');
  const asFlags = includeFlags(
    resolved,
    includes.filter((each) => !asList.includes(each)),
    language,
  );
  const lists = {
    PreprocessorDefinitions: definitions.map(({ value }) =>
      escapeText(tool === 'RC' ? value.replaceAll('"', '\\"') : value),
    ),
    [tool === 'MASM' ? 'IncludePaths' : 'AdditionalIncludeDirectories']: asList.map(({ value }) => escapePath(value)),
  };
  const words = [...splitWindowsCommand(asFlags), ...wordsOf(flags)];
  const mapped = mapFlags(tableFor(resolved, tool), words, lists);
  if (tool !== 'CL') return mapped;
  // One setting stands for both checks.
  const checksBoth = ['s', 'u'].every((letter) => words.some((word) => word.slice(1) === `RTC${letter}`));
  return {
    ...neutralCompiler,
    CompileAs: language === 'C' ? 'CompileAsC' : 'CompileAsCpp',
    ObjectFileName: resolved.properties.isOn('VS_NO_COMPILE_BATCHING') ? '$(IntDir)%(Filename).obj' : '$(IntDir)',
    ProgramDataBaseFileName: escapePath(compilePdbOf(resolved)),
    ...mapped,
    ...(checksBoth ? { BasicRuntimeChecks: 'EnableFastChecks' } : {}),
  };
}

/** For .idl files. What they yield lands in the intermediate folder, where projects expect it. */
export function interfaceCompilerSettings(resolved: ResolvedTarget): Settings {
  const includes = includesOf(resolved, 'C').map(({ value }) => escapePath(value));
  return {
    AdditionalIncludeDirectories: listOf('AdditionalIncludeDirectories', includes),
    OutputDirectory: '$(IntDir)',
    HeaderFileName: '%(Filename).h',
    TypeLibraryName: '%(Filename).tlb',
    InterfaceIdentifierFileName: '%(Filename)_i.c',
    ProxyFileName: '%(Filename)_p.c',
  };
}

export function linkerSettings(resolved: ResolvedTarget, { fragments }: LinkStep): Settings {
  const options = wordsOf(fragments.filter(({ role }) => role !== 'libraries'));
  const { main } = artifactsOf(resolved);
  const OutputFile = escapePath(main.path);
  if (resolved.target.type === 'STATIC_LIBRARY') return { OutputFile, ...mapFlags(tableFor(resolved, 'LIB'), options) };
  const libraries = wordsOf(fragments.filter(({ role }) => role === 'libraries'));
  const isOption = (word: string): boolean => /^[-/]/.test(word);
  // Projects rely on each search folder's subfolder for the configuration being searched too.
  const withSubfolder = (word: string): string[] =>
    /^[-/]libpath:/i.test(word) ? [word, `${word}\\$(Configuration)`] : [word];
  return {
    ...neutralLinker,
    OutputFile,
    ImportLibrary: escapePath(importLibraryOf(resolved).path),
    ProgramDatabaseFile: escapePath(pdbOf(resolved, main).path),
    Version: versionNumbers(resolved.properties.get('VERSION')).slice(0, 2).join('.'),
    AdditionalDependencies: libraries
      .filter((word) => !isOption(word) && !isTargetsFile(word))
      .map(escapeText)
      .join(';'),
    ...mapFlags(tableFor(resolved, 'Link'), [...options, ...libraries.filter(isOption)].flatMap(withSubfolder)),
  };
}
