// The commands of Xcode's compiler, linker and archiver, from a target's settings. Its default warnings are left out.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import type { Scope } from './settings.ts';
import { md5, type Task } from './tasks.ts';

export interface SourceFile {
  file: string;
  type: string;
  flags: string;
  /** Another source of the phase has its stem, even if this configuration excludes that one. */
  hasNamesake: boolean;
}

const dialects = {
  'sourcecode.c.c': 'c',
  'sourcecode.cpp.cpp': 'c++',
  'sourcecode.c.objc': 'objective-c',
  'sourcecode.cpp.objcpp': 'objective-c++',
  'sourcecode.asm': 'assembler-with-cpp',
};

export const isCxx = ({ type }: SourceFile): boolean => type.startsWith('sourcecode.cpp.');

let toolchain: string | undefined;

/** A plug-in's toolset stands here as a folder of that name beside the toolchain's. */
function driverOf(scope: Scope, usesCxx: boolean): string {
  toolchain ??= path.dirname(execFileSync('xcrun', ['--find', 'clang'], { encoding: 'utf8' }));
  const toolset = scope.text('GCC_VERSION');
  const folder = toolset === 'com.apple.compilers.llvm.clang.1_0' ? toolchain : path.resolve(toolchain, '..', toolset);
  if (!fs.existsSync(folder)) throw new Error(`Unsupported compiler '${toolset}' selected`);
  return `${folder}/${usesCxx ? 'clang++' : 'clang'}`;
}

const joined = (scope: Scope, flag: string, name: string): string[] => scope.words(name).map((word) => flag + word);
const paired = (scope: Scope, flag: string, name: string): string[] =>
  scope.words(name).flatMap((word) => [flag, word]);
const platformFlags = (scope: Scope): string[] => ['-target', scope.text('TRIPLE'), '-isysroot', scope.text('SDKROOT')];
const frameworkFlags = (scope: Scope): string[] => [
  ...joined(scope, '-F', 'FRAMEWORK_SEARCH_PATHS'),
  ...paired(scope, '-iframework', 'SYSTEM_FRAMEWORK_SEARCH_PATHS'),
];

export function objectFolderOf(scope: Scope): string {
  return path.resolve(scope.text('SRCROOT'), scope.expand('$(TARGET_TEMP_DIR)/Objects-normal/$(CURRENT_ARCH)'));
}

export function compileTask(scope: Scope, source: SourceFile): Task {
  const { file, type, flags, hasNamesake } = source;
  const dialect = dialects[type];
  if (!dialect) throw new Error(`no rule to process file '${file}' of type '${type}'`);
  const object = `${objectFolderOf(scope)}/${path.parse(file).name}${hasNamesake ? `-${md5(file)}` : ''}.o`;
  const prefixHeader = scope.words('GCC_PFE_FILE_C_DIALECTS').includes(dialect) && scope.text('GCC_PREFIX_HEADER');
  const argv = [
    driverOf(scope, isCxx(source)),
    '-x',
    dialect,
    ...platformFlags(scope),
    `-O${scope.text('GCC_OPTIMIZATION_LEVEL')}`,
    ...joined(scope, '-D', 'GCC_PREPROCESSOR_DEFINITIONS'),
    ...(scope.isOn('GCC_GENERATE_DEBUGGING_SYMBOLS') ? ['-g'] : []),
    ...(scope.isOn('GCC_SYMBOLS_PRIVATE_EXTERN') ? ['-fvisibility=hidden'] : []),
    ...(scope.isOn('GCC_INLINES_ARE_PRIVATE_EXTERN') && isCxx(source) ? ['-fvisibility-inlines-hidden'] : []),
    ...joined(scope, '-I', 'HEADER_SEARCH_PATHS'),
    ...paired(scope, '-isystem', 'SYSTEM_HEADER_SEARCH_PATHS'),
    ...frameworkFlags(scope),
    ...scope.words(isCxx(source) ? 'OTHER_CPLUSPLUSFLAGS' : 'OTHER_CFLAGS'),
    ...scope.split(flags),
    ...(prefixHeader ? ['-include', prefixHeader] : []),
    '-MMD',
    '-MF',
    `${object}.d`,
    '-c',
    file,
    '-o',
    object,
  ];
  return { title: `CompileC ${object} ${file}`, argv, inputs: [file], outputs: [object], depfile: `${object}.d` };
}

export function linkTask(scope: Scope, objects: string[], libraries: string[], usesCxx: boolean, output: string): Task {
  const type = scope.text('MACH_O_TYPE');
  const ifSet = (flag: string, name: string): string[] =>
    type === 'mh_dylib' && scope.text(name) ? [flag, scope.text(name)] : [];
  const archiving = [
    'libtool',
    '-static',
    '-arch_only',
    scope.text('CURRENT_ARCH'),
    ...objects,
    ...scope.words('OTHER_LIBTOOLFLAGS'),
  ];
  const linking = (): string[] => [
    driverOf(scope, usesCxx),
    ...platformFlags(scope),
    ...{ mh_execute: [], mh_dylib: ['-dynamiclib'], mh_bundle: ['-bundle'] }[type]!,
    ...joined(scope, '-L', 'LIBRARY_SEARCH_PATHS'),
    ...frameworkFlags(scope),
    ...objects,
    ...ifSet('-install_name', 'LD_DYLIB_INSTALL_NAME'),
    ...scope.words('LD_RUNPATH_SEARCH_PATHS').flatMap((folder) => ['-Xlinker', '-rpath', '-Xlinker', folder]),
    ...scope.words('OTHER_LDFLAGS'),
    ...libraries,
    ...ifSet('-compatibility_version', 'DYLIB_COMPATIBILITY_VERSION'),
    ...ifSet('-current_version', 'DYLIB_CURRENT_VERSION'),
  ];
  const argv = type === 'staticlib' ? archiving : linking();
  // Xcode learns from the linker what it has read.
  const inputs = argv.filter((word) => word.startsWith('/') && fs.statSync(word, { throwIfNoEntry: false })?.isFile());
  return {
    title: `${type === 'staticlib' ? 'Libtool' : 'Ld'} ${output}`,
    argv: [...argv, '-o', output],
    inputs,
    outputs: [output],
  };
}

/** How Xcode names a member of "Link Binary With Libraries". */
export function libraryFlags(file: string, isWeak: boolean): string[] {
  const { name, ext } = path.parse(file);
  if (ext === '.framework') return [isWeak ? '-weak_framework' : '-framework', name];
  return [`${isWeak ? '-weak-l' : '-l'}${name.replace(/^lib/, '')}`];
}
