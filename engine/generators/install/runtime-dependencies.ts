// The code that finds and installs the libraries that a set of targets needs at run time.
import { bundleKindOf } from '../../model/bundles.ts';
import type { RuntimeDependenciesRule } from '../../model/install-rules.ts';
import type { Target } from '../../model/target.ts';
import type { RuleContext } from './rule-context.ts';
import { indented, onlyIf, quoted, type Lines } from './script-text.ts';

const isInFramework = '_dependency MATCHES "^(.*[.]framework)/"';

function bundleExecutables({ planner, rule }: RuleContext, targets: readonly Target[]): Target[] {
  const applications = targets.filter((target) => bundleKindOf(target) === 'app');
  if (applications.length > 1) {
    const names = applications.map(({ name }) => `"${name}"`).join(' and ');
    planner.reporter.errorOnce(
      `A set of runtime dependencies can have one MACOSX_BUNDLE, but has ${names}.`,
      rule.origin,
    );
  }
  return applications;
}

function copyDependency(context: RuleContext, { selection }: RuntimeDependenciesRule): Lines {
  if (selection === 'frameworks') {
    const options = ['USE_SOURCE_PERMISSIONS'];
    return onlyIf(isInFramework, context.copy({ type: 'DIRECTORY', files: ['${CMAKE_MATCH_1}'], options }));
  }
  const copy = context.copy({ type: 'SHARED_LIBRARY', files: ['${_dependency}'], options: ['FOLLOW_SYMLINK_CHAIN'] });
  return selection === 'all' ? copy : onlyIf(`NOT ${isInFramework}`, copy);
}

export function installRuntimeDependencies(context: RuleContext, rule: RuntimeDependenciesRule): Lines {
  const { planner, config } = context;
  const filesOf = (targets: readonly Target[]): string[] =>
    targets.map((target) => planner.artifacts(target, config).main.path);
  const filesOfType = (wanted: Target['type']): string[] => filesOf(rule.targets.filter(({ type }) => type === wanted));
  // What the project builds is installed by its own rules.
  const builtLibraries = [...planner.project.targets.values()].filter(
    ({ type, isImported }) => type === 'SHARED_LIBRARY' && !isImported,
  );
  const lists = [
    ['EXECUTABLES', filesOfType('EXECUTABLE')],
    ['LIBRARIES', filesOfType('SHARED_LIBRARY')],
    ['MODULES', filesOfType('MODULE_LIBRARY')],
    ['BUNDLE_EXECUTABLE', filesOf(bundleExecutables(context, rule.targets))],
    ...rule.filters.map(([keyword, values]) => [keyword, context.evaluateList(values)] as const),
    ['POST_EXCLUDE_FILES_STRICT', filesOf(builtLibraries)],
  ] as const;
  return [
    'file(GET_RUNTIME_DEPENDENCIES RESOLVED_DEPENDENCIES_VAR _dependencies',
    ...indented(
      lists.flatMap(([keyword, values]) => (values.length > 0 ? [`${keyword} ${values.map(quoted).join(' ')}`] : [])),
    ),
    ')',
    'foreach(_dependency IN LISTS _dependencies)',
    ...indented(copyDependency(context, rule)),
    'endforeach()',
  ];
}
