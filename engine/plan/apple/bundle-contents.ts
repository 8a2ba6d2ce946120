// What goes into an Apple bundle beside its binary: the property list, resources, headers and a framework's links.
import { directoryOf, nameOf } from '../../host/paths.ts';
import { plainStep, type CustomStep } from '../build-plan.ts';
import { isGenerated } from '../custom/producers.ts';
import { artifactsOf, intermediateDirectoryOf } from '../resolve/artifacts.ts';
import { sourcesOf, type Source } from '../resolve/sources.ts';
import type { ResolvedTarget } from '../resolved-target.ts';
import { toolPlaceholder } from '../tool-variables.ts';
import { bundleOf, frameworkPostfixOf, frameworkVersionOf } from './bundles.ts';
import { isEmbedded } from './platforms.ts';
import { buildsAppleProducts } from './product-folders.ts';

const listedFolders = { PUBLIC_HEADER: 'Headers', PRIVATE_HEADER: 'PrivateHeaders', RESOURCE: 'Resources' };

/** The folder of the bundle that a source goes to, as it is called on macOS. */
export function statedFolderOf(resolved: ResolvedTarget, { path, properties }: Source): string | undefined {
  const { target, planner } = resolved;
  const listed = Object.entries(listedFolders).find(([property]) =>
    resolved
      .evaluatedList(property)
      .some((name) => planner.host.paths.resolve(target.directory.sourceDirectory, name) === path),
  );
  return listed?.[1] ?? properties.get('MACOSX_PACKAGE_LOCATION');
}

function folderFor(resolved: ResolvedTarget, source: Source): string | undefined {
  const folder = statedFolderOf(resolved, source);
  return isEmbedded(resolved) ? folder?.replace(/^Resources\/?/, './') : folder;
}

function propertyList(resolved: ResolvedTarget, isFramework: boolean): string {
  const { target, properties, variables, planner } = resolved;
  const { files, installation, paths } = planner.host;
  const stem = isFramework ? 'MACOSX_FRAMEWORK' : 'MACOSX_BUNDLE';
  const name = properties.get(`${stem}_INFO_PLIST`) ?? `MacOSX${isFramework ? 'Framework' : 'Bundle'}Info.plist.in`;
  const folders = [
    target.directory.sourceDirectory,
    ...variables.list('CMAKE_MODULE_PATH'),
    `${installation.root}/Modules`,
  ];
  const template = folders.map((folder) => paths.resolve(folder, name)).find((path) => files.isFile(path));
  if (template === undefined) {
    resolved.error(`The ${stem}_INFO_PLIST of "${target.name}" does not exist:\n  ${name}`);
    return '';
  }
  planner.project.inputFiles.add(template);
  const own = isFramework ? 'MACOSX_FRAMEWORK_NAME' : 'MACOSX_BUNDLE_EXECUTABLE_NAME';
  const { main, namePath } = artifactsOf(resolved);
  return files.read(template).replace(/\$\{(\w+)\}|@(\w+)@/g, (_, braced?: string, marked?: string) => {
    const key = (braced ?? marked)!;
    return key === own
      ? nameOf(isFramework ? main.path : namePath)
      : ((key.startsWith(stem) ? properties.get(key) : undefined) ?? variables.text(key));
  });
}

function copyCommands(resolved: ResolvedTarget, source: string, destination: string): string[] {
  const { shell, host } = resolved.planner;
  const from = shell.quotePath(source);
  const to = shell.quotePath(destination);
  const isFolder = host.files.isDirectory(source);
  if (shell.isWindows) {
    const mortise = toolPlaceholder(resolved, 'CMAKE_COMMAND', 'COMPILE');
    return [`${mortise} -E ${isFolder ? 'copy_directory' : 'copy'} ${from} ${to}`];
  }
  // An earlier copy may be read-only, and cp would put a folder inside it.
  return [`rm -rf ${to}`, `cp -RL ${from} ${to}`];
}

/** Where the property list waits for a build tool that puts it into the bundle itself. */
export function propertyListFileOf(resolved: ResolvedTarget): string {
  return `${intermediateDirectoryOf(resolved)}/Info.plist`;
}

/** Registers the bundle's fixed files with the planner, and returns the steps that copy the rest into it. */
export function bundleStepsOf(resolved: ResolvedTarget): CustomStep[] {
  const { planner } = resolved;
  const { main, importLibrary, bundle } = artifactsOf(resolved);
  const isFramework = bundleOf(resolved)!.kind === 'framework';
  if (buildsAppleProducts(planner)) {
    planner.supportFiles.set(propertyListFileOf(resolved), propertyList(resolved, isFramework));
    return [];
  }
  const isVersioned = isFramework && !isEmbedded(resolved);
  const content = isFramework ? main.directory : bundle!.contentDirectory;
  // A variant with a postfix is installed into the plain framework, whose property list must stay.
  const hasPropertyList = frameworkPostfixOf(resolved) === '';
  if (hasPropertyList)
    planner.supportFiles.set(
      `${content}/${isVersioned ? 'Resources/' : ''}Info.plist`,
      propertyList(resolved, isFramework),
    );
  const copies = sourcesOf(resolved).all.flatMap((source) => {
    const folder = folderFor(resolved, source);
    return folder === undefined
      ? []
      : { source, folder, path: planner.host.paths.resolve(content, `${folder}/${nameOf(source.path)}`) };
  });
  if (isVersioned) {
    planner.supportLinks.set(`${directoryOf(content)}/Current`, frameworkVersionOf(resolved));
    const folders = Object.values(listedFolders).filter(
      (name) => (name === 'Resources' && hasPropertyList) || copies.some(({ folder }) => folder.split('/')[0] === name),
    );
    const binaries = importLibrary ? [main, importLibrary] : [main];
    for (const name of [...binaries.map(({ path }) => nameOf(path)), ...folders])
      planner.supportLinks.set(`${bundle!.directory}/${name}`, `Versions/Current/${name}`);
  }
  return copies.map(({ source, path }) => ({
    ...plainStep,
    outputs: [path],
    inputs: [source.path],
    commands: copyCommands(resolved, source.path, path),
    description: `Copying ${nameOf(path)} into ${nameOf(bundle!.directory)}`,
    origin: source.origin,
    dependsExplicitOnly: !source.properties.isOn('GENERATED') && !isGenerated(resolved, source.path),
  }));
}
