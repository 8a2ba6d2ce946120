// Describes exported libraries to Android's ndk-build, as prebuilt modules of an Android.mk file.
import { splitList } from '../../language/lists.ts';
import type { ExportedTarget } from '../../model/exports.ts';
import { LINK_SCOPE_MARKER, type Target } from '../../model/target.ts';
import { ownLanguagesOf } from '../../plan/resolve/link-language.ts';
import { configurationPropertiesOf } from './configuration-properties.ts';
import { IMPORT_PREFIX, type Exporter } from './exporter.ts';

const moduleKinds: Partial<Record<Target['type'], string>> = {
  STATIC_LIBRARY: 'PREBUILT_STATIC_LIBRARY',
  SHARED_LIBRARY: 'PREBUILT_SHARED_LIBRARY',
  MODULE_LIBRARY: 'PREBUILT_SHARED_LIBRARY',
  // One with no sources is how ndk-build passes on headers alone.
  INTERFACE_LIBRARY: 'BUILD_STATIC_LIBRARY',
};

function forMake(text: string): string {
  const escaped = (part: string): string => part.replaceAll('$', '$$$$').replaceAll('#', '\\#');
  return text.split(IMPORT_PREFIX).map(escaped).join('$(_IMPORT_PREFIX)');
}

class Module {
  private readonly target: Target;

  constructor(
    private readonly exporter: Exporter,
    private readonly member: ExportedTarget,
    private readonly config: string,
  ) {
    this.target = member.target;
  }

  lines(kind: string): string[] {
    const { exporter, member, target, config } = this;
    const { quote } = exporter.planner.shell;
    const definitions = this.requirement('COMPILE_DEFINITIONS').map((each) => `-D${each}`);
    const installed = exporter.job.tree === 'install' ? member.includeDirectories : [];
    const passed = {
      LOCAL_EXPORT_CFLAGS: [...definitions, ...this.requirement('COMPILE_OPTIONS')].map(quote),
      LOCAL_EXPORT_C_INCLUDES: [
        ...this.requirement('INCLUDE_DIRECTORIES'),
        ...installed.map((path) => exporter.belowPrefix(path)),
      ],
      ...this.libraries(),
      LOCAL_EXPORT_LDFLAGS: this.requirement('LINK_OPTIONS').map(quote),
    };
    const hasCpp =
      target.type === 'STATIC_LIBRARY' && ownLanguagesOf(exporter.planner.resolve(target, config)).includes('CXX');
    const location = configurationPropertiesOf(exporter, member, config).files.get('LOCATION');
    const variables = {
      LOCAL_MODULE: [exporter.ownName(target)],
      LOCAL_SRC_FILES: location ? [location] : [],
      LOCAL_CPP_FEATURES: Object.values(passed).flat().length > 0 ? ['rtti', 'exceptions'] : [],
      ...passed,
      LOCAL_HAS_CPP: hasCpp ? ['true'] : [],
    };
    const assignments = Object.entries(variables).flatMap(([name, words]) =>
      words.length > 0 ? `${name} := ${words.map(forMake).join(' ')}` : [],
    );
    return ['include $(CLEAR_VARS)', ...assignments, `include $(${kind})`];
  }

  /** Evaluated here, since Make knows no generator expressions. */
  private requirement(name: string): string[] {
    const { exporter, target, config } = this;
    const property = `INTERFACE_${name}`;
    const text = exporter.forTree(target.properties.get(property) ?? '', name === 'INCLUDE_DIRECTORIES');
    const context = {
      purpose: name === 'LINK_LIBRARIES' ? 'link' : undefined,
      chain: { target, property, outer: undefined },
    } as const;
    return splitList(exporter.planner.resolve(target, config).evaluate(text, context));
  }

  private libraries(): Record<string, string[]> {
    const { exporter, target } = this;
    const [shared, archives, flags]: [string[], string[], string[]] = [[], [], []];
    for (const name of this.requirement('LINK_LIBRARIES')) {
      if (name.startsWith(LINK_SCOPE_MARKER) || name.startsWith('<')) continue;
      const library = target.directory.findTarget(name);
      if (!library) flags.push(/^-|\//.test(name) ? name : `-l${name}`);
      else if (library.type === 'SHARED_LIBRARY') shared.push(exporter.nameOf(library, target));
      else if (library.type !== 'OBJECT_LIBRARY') archives.push(exporter.nameOf(library, target));
    }
    return { LOCAL_SHARED_LIBRARIES: shared, LOCAL_STATIC_LIBRARIES: archives, LOCAL_EXPORT_LDLIBS: flags };
  }
}

function prefixLines({ planner: { host }, job }: Exporter): string[] {
  if (job.tree === 'build') return [];
  const prefix = job.file.directory.variables.text('CMAKE_INSTALL_PREFIX');
  if (!job.place.startsWith(IMPORT_PREFIX)) return [`_IMPORT_PREFIX := ${forMake(prefix)}`];
  const way = host.paths.relative(host.paths.normalize(job.place.replace(IMPORT_PREFIX, () => prefix)), prefix);
  return [`_IMPORT_PREFIX := $(LOCAL_PATH)${way && `/${way}`}`];
}

/** The file has one configuration: the first. Programs and object libraries are no modules, and are left out. */
export function androidMakefileOf(exporter: Exporter): string {
  const config = exporter.planner.project.configurations[0]!;
  const modules = exporter.job.members.flatMap((member) => {
    const kind = moduleKinds[member.target.type];
    return kind ? ['', ...new Module(exporter, member, config).lines(kind)] : [];
  });
  return ['LOCAL_PATH := $(call my-dir)', ...prefixLines(exporter), ...modules, ''].join('\n');
}
