// The code model's object for one directory, which lists what it installs.
import { nameOf } from '../../host/paths.ts';
import { unique } from '../../language/lists.ts';
import type { Directory } from '../../model/directory.ts';
import type { FileSetRule, FilesRule, PlacedRule, TargetRule } from '../../model/install-rules.ts';
import type { Target } from '../../model/target.ts';
import type { Planner } from '../../plan/planner.ts';
import { baseDirectoriesOf, placedFilesOf } from '../../plan/validation/file-sets.ts';
import { stagedExportFile } from '../export/places.ts';
import { RuleContext } from '../install/rule-context.ts';
import { importFilesOf, installedObjectsOf } from '../install/target-rules.ts';
import { ModelFile } from './values.ts';

type InstalledPath = string | { readonly from: string; readonly to: string };
type Installer = Readonly<Record<string, unknown>> & { readonly paths?: readonly InstalledPath[] };

function installedPath(from: string, to: string): InstalledPath {
  return from === to || from.endsWith(`/${to}`) ? from : { from, to };
}

class DirectoryFile extends ModelFile {
  constructor(
    planner: Planner,
    private readonly directory: Directory,
    private readonly config: string,
    private readonly targetIndexes: ReadonlyMap<Target, number>,
  ) {
    super(planner);
  }

  describe(): object {
    const isChosen = ({ configurations }: PlacedRule): boolean =>
      configurations.length === 0 || configurations.some((name) => name.toLowerCase() === this.config.toLowerCase());
    const rules = this.directory.installRules.filter((rule) => rule.kind !== 'subdirectory').filter(isChosen);
    return this.complete({
      paths: this.pathsOf(this.directory),
      installers: rules.flatMap((rule) => this.installer(rule)),
    });
  }

  private installer(rule: PlacedRule): object[] {
    const context = new RuleContext(this.planner, this.directory, rule, this.config);
    const details = this.detailsOf(rule, context);
    if (details.paths?.length === 0) return [];
    const common = {
      component: rule.component,
      destination: rule.kind === 'code' ? undefined : context.evaluate(rule.destination),
      isExcludeFromAll: rule.excludeFromAll || undefined,
      isOptional: rule.options.includes('OPTIONAL') || undefined,
      backtrace: this.backtrace(rule.origin),
    };
    return [{ ...common, ...details }];
  }

  private detailsOf(rule: PlacedRule, context: RuleContext): Installer {
    switch (rule.kind) {
      case 'files':
        return this.files(rule, context);
      case 'target':
        return this.target(rule);
      case 'fileSet':
        return this.fileSet(rule);
      case 'compiledModules':
        return { type: 'cxxModuleBmi', cxxModuleBmiTarget: this.reference(rule.target) };
      case 'export': {
        const exportTargets = rule.set.members.map(({ target }) => this.reference(target));
        return {
          type: 'export',
          exportName: rule.set.name,
          exportTargets,
          paths: [this.inBuild(stagedExportFile(rule))],
        };
      }
      case 'runtimeDependencies':
        return {
          type: 'runtimeDependencySet',
          runtimeDependencySetType: rule.selection === 'frameworks' ? 'framework' : 'library',
        };
      case 'code': {
        const script = /^include\("([^"]*)"\)\n?$/.exec(rule.code)?.[1];
        const scriptFile = script && this.inSource(context.evaluate(script));
        return {
          type: script ? 'script' : 'code',
          scriptFile,
          isForAllComponents: rule.isForAllComponents || undefined,
        };
      }
    }
  }

  private reference(target: Target): { id: string; index: number } {
    return { id: this.idOf(target), index: this.targetIndexes.get(target) ?? 0 };
  }

  private files({ type, files, rename }: FilesRule, context: RuleContext): Installer {
    const paths = context.evaluateList(files).map((file) => {
      const from = this.inSource(this.planner.host.paths.resolve(this.directory.sourceDirectory, file));
      return file.endsWith('/') ? { from, to: '.' } : installedPath(from, context.evaluate(rename || nameOf(from)));
    });
    return { type: type === 'DIRECTORY' ? 'directory' : 'file', paths };
  }

  private target({ target, part }: TargetRule): Installer {
    if (target.isImported) return { type: 'importedRuntimeArtifacts' };
    const identity = { type: 'target', targetId: this.idOf(target), targetIndex: this.targetIndexes.get(target) };
    if (part === 'objects') {
      const objects = installedObjectsOf(this.planner.resolve(target, this.config));
      return { ...identity, paths: objects.map(([object, name]) => installedPath(this.inBuild(object), name)) };
    }
    const { main, sonamePath, namePath } = this.planner.artifacts(target, this.config);
    const { importLibrary, importNamelink } = importFilesOf(this.planner.resolve(target, this.config));
    const real = unique([main.path, target.type === 'EXECUTABLE' ? namePath : sonamePath]);
    const hasNamelink = !real.includes(namePath);
    const [files, targetInstallNamelink] = {
      main: [real, hasNamelink ? 'skip' : undefined] as const,
      namelink: [hasNamelink ? [namePath] : [], 'only'] as const,
      importLibrary: [importLibrary, importNamelink.length > 0 ? 'skip' : undefined] as const,
      importNamelink: [importNamelink, 'only'] as const,
    }[part];
    const paths = files.map((path) => this.inBuild(path));
    return { ...identity, paths, targetInstallNamelink, targetIsImportLibrary: part.startsWith('import') || undefined };
  }

  private fileSet({ target, fileSet }: FileSetRule): Installer {
    const resolved = this.planner.resolve(target, this.config);
    return {
      type: 'fileSet',
      fileSetName: fileSet.name,
      fileSetType: fileSet.type,
      fileSetDirectories: baseDirectoriesOf(resolved, fileSet).map((path) => this.inSource(path)),
      fileSetTarget: this.reference(target),
      paths: placedFilesOf(resolved, fileSet).map(({ path, name }) => installedPath(this.inSource(path), name)),
    };
  }
}

export function directoryObjectOf(
  planner: Planner,
  directory: Directory,
  config: string,
  targetIndexes: ReadonlyMap<Target, number>,
): object {
  return new DirectoryFile(planner, directory, config, targetIndexes).describe();
}
