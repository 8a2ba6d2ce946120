// The settings in Visual Studio's projects. The values are those that cmake.exe writes.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { succeeds } from '../support/programs.ts';
import { declaredSolution } from './declared-solution.ts';

test('each tool gets its own settings', () => {
  const sample = declaredSolution(
    `add_executable(app a.cpp b.c a.rc m.asm n.nasm app.manifest)
    target_include_directories(app SYSTEM PRIVATE system)
    target_compile_options(app PRIVATE /W4 /utf-8 $<$<COMPILE_LANGUAGE:C>:/wd1> $<$<COMPILE_LANGUAGE:CXX>:/wd2>)
    target_compile_definitions(app PRIVATE [[TEXT="a"]])
    target_link_options(app PRIVATE "/MANIFESTUAC:level='highestAvailable' uiAccess='true'" /Qother)
    set_target_properties(app PROPERTIES C_STANDARD 11 CXX_STANDARD 20 VERSION 1.2.3 WIN32_EXECUTABLE ON
      INTERPROCEDURAL_OPTIMIZATION_RELEASE ON)
    set_source_files_properties(b.c PROPERTIES COMPILE_OPTIONS /wd3)
    add_library(assembly SHARED m.asm)`,
    ['a.cpp', 'b.c', 'a.rc', 'm.asm', 'n.nasm', 'app.manifest'],
    { languages: 'C CXX ASM_NASM ASM_MASM' },
  );
  succeeds(sample.configure());
  const { item, definitions, properties } = sample.project('app');
  expect(item('a.cpp')).toMatchObject({
    WarningLevel: 'Level4',
    ExternalWarningLevel: 'TurnOffAllWarnings',
    AdditionalOptions: `%(AdditionalOptions) /external:I ${sample.source}/system /utf-8`,
    LanguageStandard: 'stdcpp20',
    ScanSourceForModuleDependencies: 'true',
  });
  expect(item('b.c')).toMatchObject({ DisableSpecificWarnings: '3;2', LanguageStandard_C: 'stdc11' });
  expect(item('a.rc').AdditionalOptions).toBeUndefined();
  expect(item('a.rc').PreprocessorDefinitions.split(';')).toEqual(expect.arrayContaining(['_DEBUG', 'TEXT=\\"a\\"']));
  expect(item('m.asm')).toMatchObject({ kind: 'MASM', GenerateDebugInformation: 'false' });
  expect(item('n.nasm')).toMatchObject({ kind: 'NASM', Outputswitch: '1' });
  expect(sample.read('CMakeFiles/nasm.props')).toMatch(/<CompilerNasm>.*cl\.exe</);
  expect(definitions.Manifest.AdditionalManifestFiles).toMatch(/app\.manifest$/);
  expect(definitions.Link).toMatchObject({
    EnableUAC: 'true',
    UACExecutionLevel: 'HighestAvailable',
    UACUIAccess: 'true',
    SubSystem: 'Windows',
    Version: '1.2',
    AdditionalOptions: '%(AdditionalOptions) /Qother',
  });
  expect(properties.IntDir).toMatch(/build\\app\.dir\\Debug\\$/);
  expect(sample.project('app', 'Release').properties).toMatchObject({
    WholeProgramOptimization: 'true',
    LinkIncremental: '',
  });
  expect(sample.project('assembly').properties.ConfigurationType).toBe('DynamicLibrary');
});

test("users' text stays text, and MSBuild's references stay references", () => {
  const sample = declaredSolution(
    `add_library(text STATIC "é&'@%41$.c")
    target_compile_definitions(text PRIVATE "A=%41" "B=@(x)" "C=a\\;b" "D=<é&>" "E=$(Platform)" "F=%(Filename)"
      "G=$([System.String]::Copy('x'))" "H=$1")`,
    ["é&'@%41$.c"],
  );
  succeeds(sample.configure());
  expect(sample.project('text').item('é&%27%40%2541%24.c').PreprocessorDefinitions.split(';')).toEqual(
    expect.arrayContaining([
      'A=%2541',
      'B=%40(x)',
      'C=a%3Bb',
      'D=<é&>',
      'E=$(Platform)',
      'F=%(Filename)',
      "G=$([System.String]::Copy('x'))",
      'H=%241',
    ]),
  );
});

test('custom steps are listed after those that they need, in every configuration', () => {
  const sample = declaredSolution(`
    add_custom_command(OUTPUT first-$<CONFIG> COMMAND echo first)
    add_custom_command(OUTPUT second COMMAND echo second DEPENDS first-$<CONFIG>)
    add_custom_command(OUTPUT third-$<CONFIG> COMMAND echo third DEPENDS second)
    add_custom_target(t COMMAND echo last DEPENDS third-$<CONFIG>)`);
  succeeds(sample.configure());
  for (const config of ['Debug', 'Release']) {
    const words = sample
      .project('t', config)
      .items.flatMap(({ metadata }) => /echo (\w+)/.exec(metadata.Command)?.[1] ?? []);
    expect(words).toEqual(['first', 'second', 'third', 'last']);
  }
});

test('a definition may hold a "#", and no run-time library means no debug libraries', () => {
  const lists = `add_executable(app a.c)
    target_compile_definitions(app PRIVATE "COLOR=#ff0000")
    set_target_properties(app PROPERTIES MSVC_RUNTIME_LIBRARY "")`;
  const sample = declaredSolution(lists, ['a.c']);
  expect(succeeds(sample.configure()).stderr).toBe('');
  expect(sample.project('app').item('a.c').PreprocessorDefinitions).toContain('COLOR=#ff0000');
  expect(sample.read('app.vcxproj')).not.toContain('<UseDebugLibraries>true');
});

test('ZERO_CHECK configures again only after a change, however often MSBuild runs it', () => {
  const sample = declaredSolution('', [], { languages: 'NONE' });
  succeeds(sample.configure());
  const [, stamp] = /--unless-current=([^\s"]+)/.exec(sample.read('ZERO_CHECK.vcxproj'));
  const check = () => succeeds(sample.configure(`--unless-current=${stamp}`)).stdout;
  expect(check()).toBe('');
  sample.write({ 'toolchain.cmake': fs.readFileSync(`${sample.source}/toolchain.cmake`, 'utf8') });
  expect(check()).toContain('Generating done');
  expect(check()).toBe('');
});

test('a toolchain file sees the real generator at every reading', () => {
  const toolchain = 'file(APPEND ${CMAKE_CURRENT_LIST_DIR}/seen "${CMAKE_GENERATOR}\\n")';
  const sample = declaredSolution('', [], { toolchain });
  succeeds(sample.configure());
  const readings = fs.readFileSync(`${sample.source}/seen`, 'utf8').trim().split('\n');
  expect(readings.length).toBeGreaterThan(1);
  expect(new Set(readings)).toEqual(new Set(['Visual Studio 17 2022']));
});
