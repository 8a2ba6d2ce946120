// $<TARGET_FILE> and its kin: each of a target's files, and each part of that file's path.
import { upperCase } from '../../host/bytes.ts';
import { directoryOf, nameOf } from '../../host/paths.ts';
import { unsetPolicyMessage } from '../../language/policies.ts';
import { describeType, type Target } from '../../model/target.ts';
import { GenexError, type Artifact, type GenexContext, type TargetArtifacts } from '../context.ts';
import { takes, targetNamed, type Expression, type ExpressionTable } from '../expression.ts';

/** Picks one file of a target; undefined when it has no such file. */
type FileChoice = (target: Target, files: TargetArtifacts, context: GenexContext) => Artifact | undefined;

function refuse(target: Target, needed: string): never {
  const kind = `${target.isImported ? 'imported, ' : ''}${describeType(target)}`;
  throw new GenexError(`It needs ${needed}, and "${target.name}" (${kind}) is not one.`);
}

function checkLinkable(target: Target): void {
  if (target.type !== 'EXECUTABLE' || target.isExecutableWithExports) return;
  refuse(target, 'a library or an executable with ENABLE_EXPORTS');
}

function checkSoname(target: Target): void {
  if (target.type !== 'SHARED_LIBRARY' || target.isOnDllPlatform) refuse(target, 'a shared library with a soname');
}

function withoutVersion(target: Target, files: TargetArtifacts): Artifact {
  return target.isImported ? files.main : { ...files.main, path: files.namePath };
}

function importLibraryAs(name: 'namePath' | 'sonamePath', files: TargetArtifacts): Artifact | undefined {
  const { importLibrary, textStubLinks } = files;
  return importLibrary && textStubLinks ? { ...importLibrary, path: textStubLinks[name] } : importLibrary;
}

const fileChoices: Readonly<Record<string, FileChoice>> = {
  TARGET_FILE: (_, { main }) => main,
  TARGET_IMPORT_FILE: (_, { importLibrary }) => importLibrary,
  TARGET_LINKER_FILE(target, files) {
    checkLinkable(target);
    return importLibraryAs('namePath', files) ?? withoutVersion(target, files);
  },
  TARGET_LINKER_LIBRARY_FILE(target, files) {
    if (target.type === 'EXECUTABLE') refuse(target, 'a library');
    return target.isOnDllPlatform && target.type !== 'STATIC_LIBRARY' ? undefined : withoutVersion(target, files);
  },
  TARGET_LINKER_IMPORT_FILE(target, files) {
    checkLinkable(target);
    return importLibraryAs('namePath', files);
  },
  TARGET_SONAME_FILE(target, { main, sonamePath }) {
    checkSoname(target);
    return { ...main, path: sonamePath };
  },
  TARGET_SONAME_IMPORT_FILE(target, files) {
    checkSoname(target);
    return importLibraryAs('sonamePath', files);
  },
  TARGET_PDB_FILE(target, { pdb }) {
    return pdb ?? refuse(target, 'a target whose linker writes a PDB file');
  },
};

function filesOf(name: string, context: GenexContext, mustBeBuilt: boolean): readonly [Target, TargetArtifacts] {
  const target = targetNamed(name, context);
  if (mustBeBuilt && target.isImported) refuse(target, 'a target that this project builds');
  if (!target.hasArtifact) refuse(target, 'an executable or a library with a file');
  context.observed.usesConfig = true;
  return [target, context.facts.artifacts(target, context.config)];
}

/** Naming only a part of a path used to order the build too. */
function dependAsPolicySays(target: Target, { observed, directory, facts, origin }: GenexContext): void {
  const status = target.policies.status('CMP0112');
  if (status !== 'NEW') observed.dependOn(target);
  if (status === 'WARN' && directory.variables.isOn('CMAKE_POLICY_WARNING_CMP0112')) {
    const warning = unsetPolicyMessage('CMP0112', `A dependency on "${target.name}" is added.`);
    if (facts.reporter.isFirstTime(`${origin?.line}:${warning}`)) facts.reporter.warning(warning, origin, 'author');
  }
}

function checkPostfixOption(option: string | undefined): void {
  if (option === undefined || option === 'POSTFIX:INCLUDE' || option === 'POSTFIX:EXCLUDE') return;
  throw new GenexError(`"${option}" should be POSTFIX:INCLUDE or POSTFIX:EXCLUDE.`);
}

/** The prefix of a framework or a loadable bundle is made of its folders. */
function prefixOf(file: Artifact, target: Target, { facts, config }: GenexContext): string {
  const { bundle } = facts.artifacts(target, config);
  if (!bundle || target.isImported || target.type === 'EXECUTABLE') return file.prefix;
  const inner = target.type === 'MODULE_LIBRARY' ? file.directory.slice(bundle.directory.length) : '';
  return `${nameOf(bundle.directory)}${inner}/`;
}

function baseName(file: Artifact, target: Target, context: GenexContext, option: string | undefined): string {
  if (option !== 'POSTFIX:EXCLUDE') return file.baseName;
  const postfix = target.properties.get(`${upperCase(context.config)}_POSTFIX`);
  return postfix && file.baseName.endsWith(postfix) ? file.baseName.slice(0, -postfix.length) : file.baseName;
}

function fileExpressions(family: string, choose: FileChoice): [string, Expression][] {
  type Part = (file: Artifact, target: Target, context: GenexContext, option: string | undefined) => string;
  const part = (most: number, read: Part): Expression =>
    takes(1, most, ([name, option], context) => {
      const [target, files] = filesOf(name!, context, family === 'TARGET_PDB_FILE');
      checkPostfixOption(option);
      const file = choose(target, files, context);
      return file ? read(file, target, context, option) : '';
    });
  const pathPart = (read: (path: string) => string): Expression =>
    part(1, ({ path }, target, context) => {
      dependAsPolicySays(target, context);
      return read(path);
    });
  const wholePath = part(1, ({ path }, target, { observed }) => {
    observed.dependOn(target);
    return path;
  });
  const paths = { '': wholePath, _NAME: pathPart(nameOf), _DIR: pathPart(directoryOf) };
  const affixes = { _PREFIX: part(1, prefixOf), _SUFFIX: part(1, ({ suffix }) => suffix) };
  const names = { _BASE_NAME: part(2, baseName), ...(family.includes('PDB') ? {} : affixes) };
  const parts = { ...paths, ...(family.includes('SONAME') ? {} : names) };
  return Object.entries(parts).map(([ending, expression]) => [family + ending, expression]);
}

function bundlePart(read: (bundle: NonNullable<TargetArtifacts['bundle']>) => string): Expression {
  return takes(1, 1, ([name], context) => {
    const [target, { bundle }] = filesOf(name!, context, true);
    if (!bundle) refuse(target, 'a bundle or framework');
    dependAsPolicySays(target, context);
    return read(bundle);
  });
}

export const artifactExpressions: ExpressionTable = {
  ...Object.fromEntries(Object.entries(fileChoices).flatMap(([family, choose]) => fileExpressions(family, choose))),
  TARGET_BUNDLE_DIR: bundlePart(({ directory }) => directory),
  TARGET_BUNDLE_DIR_NAME: bundlePart(({ directory }) => nameOf(directory)),
  TARGET_BUNDLE_CONTENT_DIR: bundlePart(({ contentDirectory }) => contentDirectory),
};
