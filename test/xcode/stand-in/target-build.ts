// Builds one target, phase by phase.
import fs from 'node:fs';
import path from 'node:path';
import type { Project } from './project.ts';
import { patternOf, type Scope } from './settings.ts';
import { md5, type Runner } from './tasks.ts';
import { compileTask, isCxx, libraryFlags, linkTask, objectFolderOf } from './tools.ts';

/** By dstSubfolderSpec. */
const copyFolders = {
  7: '$(UNLOCALIZED_RESOURCES_FOLDER_PATH)',
  10: '$(FRAMEWORKS_FOLDER_PATH)',
  13: '$(PLUGINS_FOLDER_PATH)',
  16: '.',
};

export class TargetBuild {
  private readonly scope: Scope;
  private readonly name: string;

  constructor(
    private readonly project: Project,
    private readonly target,
    private readonly runner: Runner,
  ) {
    this.scope = project.scopeOf(target);
    this.name = `(in target '${target.name}' from project '${project.name}')`;
  }

  clean(): void {
    const made = [
      '$(TARGET_TEMP_DIR)',
      ...(this.target.productType ? ['$(BUILT_PRODUCTS_DIR)/$(FULL_PRODUCT_NAME)'] : []),
    ];
    for (const each of made) fs.rmSync(this.scope.expand(each), { recursive: true, force: true });
  }

  build(): void {
    const plist = this.scope.text('INFOPLIST_FILE');
    if (plist) this.copy(plist, this.inProducts('$(INFOPLIST_PATH)'));
    for (const phase of this.target.buildPhases) {
      if (phase.isa === 'PBXShellScriptBuildPhase') this.runScript(phase);
      else if (phase.isa === 'PBXSourcesBuildPhase') this.compileAndLink(phase);
      else if (phase.isa !== 'PBXFrameworksBuildPhase') this.copyMembers(phase);
      this.linkFrameworkFolders();
    }
  }

  private inProducts(text: string): string {
    return path.resolve(this.project.sourceRoot, this.scope.expand(`$(BUILT_PRODUCTS_DIR)/${text}`));
  }

  private membersOf(phase) {
    const patterns = this.scope
      .words('EXCLUDED_SOURCE_FILE_NAMES')
      .map((glob) => new RegExp(`(?:^|/)${patternOf(glob)}$`));
    return (phase?.files ?? []).map(({ fileRef, settings }) => {
      const file = this.project.pathOf(fileRef, this.scope);
      return {
        file,
        type: fileRef.explicitFileType ?? fileRef.lastKnownFileType ?? '',
        flags: String(settings?.COMPILER_FLAGS ?? ''),
        attributes: settings?.ATTRIBUTES ?? [],
        isExcluded: patterns.some((pattern) => pattern.test(file)),
      };
    });
  }

  private runScript(phase): void {
    const { scope } = this;
    const pathsOf = (role: string): string[] => {
      const lists = (phase[`${role}FileListPaths`] ?? []).map((list) => fs.readFileSync(scope.expand(list), 'utf8'));
      const listed = lists.flatMap((text) => text.split('\n').filter(Boolean));
      return [...phase[`${role}Paths`], ...listed].map((each) => scope.expand(each));
    };
    const script = path.resolve(this.project.sourceRoot, scope.text('TARGET_TEMP_DIR'), `Script-${phase.id}.sh`);
    fs.mkdirSync(path.dirname(script), { recursive: true });
    fs.writeFileSync(script, phase.shellScript);
    this.runner.run({
      title: `PhaseScriptExecution ${phase.name} ${script} ${this.name}`,
      argv: [phase.shellPath, script, md5(phase.shellScript)],
      inputs: pathsOf('input'),
      outputs: pathsOf('output'),
      depfile: phase.dependencyFile && scope.expand(phase.dependencyFile),
      env: Object.fromEntries(scope.names().map((name) => [name, scope.text(name)])),
      isForced: Boolean(phase.alwaysOutOfDate),
    });
  }

  private compileAndLink(phase): void {
    const members = this.membersOf(phase);
    const stems = members.map(({ file }) => path.parse(file).name.toLowerCase());
    const sources = members
      .map((member, index) => ({ ...member, hasNamesake: stems.filter((stem) => stem === stems[index]).length > 1 }))
      .filter(({ isExcluded }) => !isExcluded);
    if (sources.length === 0) return;
    const linkPhase = this.target.buildPhases.find(({ isa }) => isa === 'PBXFrameworksBuildPhase');
    const libraries = this.membersOf(linkPhase).flatMap(({ file, attributes }) =>
      libraryFlags(file, attributes.includes('Weak')),
    );
    const product = this.inProducts('$(EXECUTABLE_PATH)');
    const architectures = this.scope.words('ARCHS');
    const slices = architectures.map((arch) => {
      const scope = this.scope.with({ CURRENT_ARCH: arch }, { arch });
      const compiles = sources.map((source) => compileTask(scope, source));
      for (const task of compiles) this.runner.run(task);
      const slice = architectures.length === 1 ? product : `${objectFolderOf(scope)}/Binary/${path.basename(product)}`;
      const objects = compiles.flatMap(({ outputs }) => outputs);
      this.runner.run(linkTask(scope, objects, libraries, sources.some(isCxx), slice));
      return slice;
    });
    if (slices.length === 1) return;
    const argv = ['lipo', '-create', ...slices, '-output', product];
    this.runner.run({ title: `CreateUniversalBinary ${product}`, argv, inputs: slices, outputs: [product] });
  }

  private copyMembers(phase): void {
    for (const { file, attributes, isExcluded } of this.membersOf(phase)) {
      const folder = {
        PBXHeadersBuildPhase: `$(CONTENTS_FOLDER_PATH)/${attributes.includes('Private') ? 'Private' : ''}Headers`,
        PBXResourcesBuildPhase: copyFolders[7],
        PBXCopyFilesBuildPhase: `${copyFolders[phase.dstSubfolderSpec]}/${phase.dstPath}`,
      }[phase.isa];
      const copy = `${this.inProducts(folder)}/${path.basename(file)}`;
      if (!isExcluded) this.copy(file, copy, attributes.includes('RemoveHeadersOnCopy'));
    }
  }

  private copy(from: string, to: string, removesHeaders = false): void {
    const removal = removesHeaders ? ' && find "$1" -name "*Headers" -prune -exec rm -rf {} +' : '';
    const argv = ['/bin/sh', '-c', `rm -rf "$1" && cp -RP "$0" "$1"${removal}`, from, to];
    this.runner.run({ title: `Copy ${to} ${from}`, argv, inputs: [from], outputs: [to] });
  }

  private linkFrameworkFolders(): void {
    const content = this.inProducts('$(CONTENTS_FOLDER_PATH)');
    if (path.basename(path.dirname(content)) !== 'Versions' || !fs.existsSync(content)) return;
    const link = (to: string, file: string): unknown =>
      fs.lstatSync(file, { throwIfNoEntry: false }) ?? fs.symlinkSync(to, file);
    link(path.basename(content), `${content}/../Current`);
    for (const name of fs.readdirSync(content)) link(`Versions/Current/${name}`, `${content}/../../${name}`);
  }
}
