// The phases that fill a bundle: headers, resources, files with a place of their own, and what is embedded.
import { unique } from '../../language/lists.ts';
import { isOn } from '../../language/truth.ts';
import { bundleKindOf } from '../../model/bundles.ts';
import { statedFolderOf } from '../../plan/apple/bundle-contents.ts';
import type { ResolvedTarget } from '../../plan/resolved-target.ts';
import { usualTypeOf } from './file-types.ts';
import { productPathOf } from './products.ts';
import type { BuildFile, Phase } from './project-model.ts';
import { asText } from './setting-text.ts';
import type { TargetFile } from './target-files.ts';

/** The values of dstSubfolderSpec. */
const places = { resources: '7', frameworks: '10', plugIns: '13', products: '16' } as const;

const headerRoles: Readonly<Record<string, string>> = { Headers: 'Public', PrivateHeaders: 'Private' };

function copyPhase(name: string, dstSubfolderSpec: string, dstPath: string, files: readonly BuildFile[]): Phase {
  return { isa: 'PBXCopyFilesBuildPhase', name, files, fields: { dstPath, dstSubfolderSpec, name } };
}

/** Through Xcode's own names for the folders, which suit the deep bundles of macOS and the flat ones of iOS. */
function placingPhase({ planner }: ResolvedTarget, folder: string, files: readonly BuildFile[]): Phase {
  const name = `Copy to ${folder}`;
  const path = asText(planner, folder);
  if (path.startsWith('Resources/')) return copyPhase(name, places.resources, path.slice('Resources/'.length), files);
  return copyPhase(name, places.products, `$(CONTENTS_FOLDER_PATH)/${path}`, files);
}

export function contentPhases(resolved: ResolvedTarget, files: readonly TargetFile[]): Phase[] {
  const kind = bundleKindOf(resolved.target);
  if (!kind) return [];
  const headers: BuildFile[] = [];
  const byFolder = new Map<string, BuildFile[]>();
  for (const { file, source, holder } of files) {
    const folder = statedFolderOf(holder, source)?.replace(/\/+$/, '');
    if (folder === undefined) continue;
    const attributes = source.properties.list('XCODE_FILE_ATTRIBUTES');
    if (kind === 'framework' && Object.hasOwn(headerRoles, folder))
      headers.push({ file, attributes: [headerRoles[folder]!] });
    else byFolder.set(folder, [...(byFolder.get(folder) ?? []), { file, attributes }]);
  }
  // Only this phase compiles interfaces and asset catalogs.
  const resources = byFolder.get('Resources');
  byFolder.delete('Resources');
  return [
    ...(headers.length > 0 ? [{ isa: 'PBXHeadersBuildPhase', name: 'Headers', files: headers }] : []),
    ...(resources ? [{ isa: 'PBXResourcesBuildPhase', name: 'Resources', files: resources }] : []),
    ...[...byFolder].map(([folder, members]) => placingPhase(resolved, folder, members)),
  ];
}

interface EmbeddedKind {
  readonly name: string;
  readonly place: string;
  readonly path?: string;
  readonly removesHeaders?: boolean;
}

/** By the end of XCODE_EMBED_<type>. */
const embeddedKinds: Readonly<Record<string, EmbeddedKind>> = {
  FRAMEWORKS: { name: 'Embed Frameworks', place: places.frameworks },
  APP_EXTENSIONS: { name: 'Embed App Extensions', place: places.plugIns, removesHeaders: true },
  EXTENSIONKIT_EXTENSIONS: {
    name: 'Embed ExtensionKit Extensions',
    place: places.products,
    path: '$(EXTENSIONS_FOLDER_PATH)',
    removesHeaders: true,
  },
  PLUGINS: { name: 'Embed PlugIns', place: places.plugIns },
  RESOURCES: { name: 'Embed Resources', place: places.resources },
  XPC_SERVICES: { name: 'Embed XPC Services', place: places.products, path: '$(CONTENTS_FOLDER_PATH)/XPCServices' },
};

function embeddedFile(resolved: ResolvedTarget, property: string, item: string): BuildFile['file'][] {
  const { target, planner } = resolved;
  const named = target.directory.findTarget(item);
  if (named?.hasArtifact && !named.isImported) return [named.name];
  if (!named?.hasArtifact && !planner.host.paths.isAbsolute(item)) {
    resolved.error(
      `The ${property} of "${target.name}" holds "${item}", which is neither a target that makes a file nor a full path.`,
    );
    return [];
  }
  const path = named ? productPathOf(resolved.peer(named)) : planner.host.paths.normalize(item);
  return [{ path, type: usualTypeOf(planner, path) }];
}

export function embeddingPhases(resolved: ResolvedTarget): Phase[] {
  const { properties, planner, target } = resolved;
  if (!bundleKindOf(target)) return [];
  return Object.entries(embeddedKinds).flatMap(([type, { name, place, path = '', removesHeaders }]) => {
    const property = `XCODE_EMBED_${type}`;
    const items = unique(properties.list(property)).flatMap((item) => embeddedFile(resolved, property, item));
    if (items.length === 0) return [];
    const removal = properties.get(`${property}_REMOVE_HEADERS_ON_COPY`);
    const attributes = [
      ...((removal === undefined ? removesHeaders : isOn(removal)) ? ['RemoveHeadersOnCopy'] : []),
      ...(properties.isOn(`${property}_CODE_SIGN_ON_COPY`) ? ['CodeSignOnCopy'] : []),
    ];
    const files = items.map((file) => ({ file, attributes }));
    return copyPhase(name, place, asText(planner, properties.get(`${property}_PATH`) ?? path), files);
  });
}
