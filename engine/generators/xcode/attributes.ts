// The settings that a project states itself: XCODE_ATTRIBUTE_<name>, CMAKE_XCODE_ATTRIBUTE_<name> and .xcconfig files.
import { evaluateGenex } from '../../genex/evaluate.ts';
import type { Directory } from '../../model/directory.ts';
import type { Planner } from '../../plan/planner.ts';
import type { ResolvedTarget } from '../../plan/resolved-target.ts';
import type { TargetConfiguration } from './project-model.ts';
import { followingSdk, type Settings } from './setting-text.ts';

interface Holder {
  readonly planner: Planner;
  readonly directory: Directory;
  readonly config: string;
  /** What stands before "ATTRIBUTE_" and "XCCONFIG". */
  readonly prefix: string;
  readonly names: readonly string[];
  valueOf(name: string): string;
}

/** Here the condition names a configuration. Xcode itself reads the others, such as [sdk=iphoneos*]. */
const variant = /\[variant=([^\]]*)\]/;

function statedIn({ planner, directory, config, prefix, names, valueOf }: Holder): TargetConfiguration {
  const start = `${prefix}ATTRIBUTE_`;
  const attributes = names.filter((name) => name.startsWith(start));
  const applying = [
    ...attributes.filter((name) => !variant.test(name)),
    ...attributes.filter((name) => variant.exec(name)?.[1] === config),
  ];
  // The values are in Xcode's syntax already.
  const settings: Settings = Object.fromEntries(
    applying.map((name) => [name.slice(start.length).replace(variant, ''), followingSdk(planner, valueOf(name))]),
  );
  const file = valueOf(`${prefix}XCCONFIG`);
  return { settings, xcconfig: file ? planner.host.paths.resolve(directory.sourceDirectory, file) : undefined };
}

export function statedForTarget(resolved: ResolvedTarget): TargetConfiguration {
  const { planner, target, config, properties } = resolved;
  const valueOf = (name: string): string => resolved.evaluate(properties.get(name) ?? '', { origin: undefined });
  return statedIn({
    planner,
    directory: target.directory,
    config,
    prefix: 'XCODE_',
    names: properties.names(),
    valueOf,
  });
}

/**
 * A stated value replaces the generator's own, but `kept` still follows it: as in CMake, an OTHER_LDFLAGS of "-ObjC"
 * does not cost a target its libraries.
 */
export function withStated(own: Settings, stated: Settings, kept: Settings): Settings {
  const merged = { ...own, ...stated };
  for (const [name, rest] of Object.entries(kept)) {
    const value = stated[name];
    if (value !== undefined && rest !== undefined) merged[name] = [value, rest].flat().filter(Boolean);
  }
  return merged;
}

export function statedForProject(planner: Planner, directory: Directory, config: string): TargetConfiguration {
  const { variables } = directory;
  const valueOf = (name: string): string =>
    evaluateGenex(variables.text(name), planner.context(directory, config, undefined));
  return statedIn({ planner, directory, config, prefix: 'CMAKE_XCODE_', names: variables.names(), valueOf });
}
