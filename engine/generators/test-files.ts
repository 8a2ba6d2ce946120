// CTestTestfile.cmake: each directory's tests, as ctest and mortise-test read them.
import { evaluateGenex } from '../genex/evaluate.ts';
import { splitList, splitListKeepingEmpty } from '../language/lists.ts';
import type { Origin } from '../language/origin.ts';
import { unsetPolicyMessage } from '../language/policies.ts';
import { configurationPattern, quoteForScript } from '../language/quoting.ts';
import type { Directory } from '../model/directory.ts';
import type { Test } from '../model/test.ts';
import type { Planner } from '../plan/planner.ts';

/** A target's name becomes its program, behind the launcher and the emulator that it has. */
function commandOf(planner: Planner, directory: Directory, test: Test, config: string): string[] {
  if (!test.isNamedForm) return [test.command[0]!.replaceAll('\\', '/'), ...test.command.slice(1)];
  const context = planner.context(directory, config, test.origin);
  const words = test.command.flatMap((word) => {
    const value = evaluateGenex(word, context);
    return test.expandLists ? splitList(value) : value;
  });
  const [program = '', ...args] = words;
  const target = directory.findTarget(program);
  if (target?.type !== 'EXECUTABLE') return [program.replaceAll('\\', '/'), ...args];
  const resolved = planner.resolve(target, config);
  const split = test.policies.isNew('CMP0178') ? splitListKeepingEmpty : splitList;
  const isEmulated = !test.policies.isNew('CMP0158') || directory.variables.isOn('CMAKE_CROSSCOMPILING');
  const wrappers = ['TEST_LAUNCHER', ...(isEmulated ? ['CROSSCOMPILING_EMULATOR'] : [])].flatMap((name) => {
    const value = resolved.evaluatedProperty(name);
    if (value && splitListKeepingEmpty(value).includes('') && test.policies.status('CMP0178') === 'WARN')
      resolved.warnOnce(
        unsetPolicyMessage('CMP0178', `The empty arguments in the ${name} of "${target.name}" are dropped.`),
        directory.origin,
      );
    return split(value);
  });
  return [...wrappers, planner.artifacts(target, config).main.path, ...args];
}

function backtraceOf(origin: Origin | undefined): string {
  const triples: string[] = [];
  for (let frame = origin; frame; frame = frame.caller) triples.push(`${frame.file};${frame.line};${frame.command}`);
  return triples.join(';');
}

/** Before CMP0110 the name was pasted in as it was, and some projects quote it themselves. */
function nameOf({ name }: Test, { policies }: Directory): string {
  if (/^[\w./+:-]+$/.test(name)) return name;
  return policies.isNew('CMP0110') || name === '' ? quoteForScript(name) : name;
}

function declarationOf(planner: Planner, directory: Directory, test: Test, config: string): string {
  const context = planner.context(directory, config, test.origin);
  const properties = test.properties
    .names()
    .sort()
    .map((name) => {
      const value = test.properties.get(name)!;
      return `${quoteForScript(name)} ${quoteForScript(test.isNamedForm ? evaluateGenex(value, context) : value)}`;
    });
  return [
    `add_test(${nameOf(test, directory)} ${commandOf(planner, directory, test, config).map(quoteForScript).join(' ')})\n`,
    `set_tests_properties(${nameOf(test, directory)} PROPERTIES ${[...properties, '_BACKTRACE_TRIPLES'].join(' ')} ${quoteForScript(backtraceOf(test.origin))})\n`,
  ].join('');
}

function matchesConfiguration(configs: readonly string[]): string {
  return `CTEST_CONFIGURATION_TYPE MATCHES ${quoteForScript(configurationPattern(configs))}`;
}

function textOfTest(planner: Planner, directory: Directory, test: Test): string {
  const { configurations, generator } = planner.project;
  if (!generator?.isMultiConfig || !test.isNamedForm) {
    const declaration = declarationOf(planner, directory, test, configurations[0]!);
    return test.configurations.length === 0
      ? declaration
      : `if(${matchesConfiguration(test.configurations)})\n${declaration}endif()\n`;
  }
  const isListed = (config: string): boolean =>
    test.configurations.length === 0 || test.configurations.some((each) => each.toLowerCase() === config.toLowerCase());
  const branches = configurations
    .filter(isListed)
    .map((config) => `if(${matchesConfiguration([config])})\n${declarationOf(planner, directory, test, config)}`);
  const otherwise =
    test.configurations.length === 0 ? `else()\nadd_test(${nameOf(test, directory)} NOT_AVAILABLE)\n` : '';
  return branches.length === 0 ? '' : `${branches.join('else')}${otherwise}endif()\n`;
}

function textOfDirectory(planner: Planner, directory: Directory): string {
  const { properties, variables, binaryDirectory, sourceDirectory } = directory;
  const specification = variables.get('CTEST_RESOURCE_SPEC_FILE');
  const included = [...properties.list('TEST_INCLUDE_FILE'), ...properties.list('TEST_INCLUDE_FILES')];
  const labels = [...properties.list('LABELS'), ...variables.list('CMAKE_DIRECTORY_LABELS')];
  const wayTo = ({ binaryDirectory: child }: Directory): string =>
    planner.host.paths.contains(binaryDirectory, child) ? planner.host.paths.relative(binaryDirectory, child) : child;
  return [
    `# Generated by Mortise: the tests of this directory.\n# Source directory: ${sourceDirectory}\n# Build directory: ${binaryDirectory}\n`,
    specification ? `set(CTEST_RESOURCE_SPEC_FILE ${quoteForScript(specification)})\n` : '',
    // Projects put references such as ${CTEST_CONFIGURATION_TYPE} into these names.
    ...included.map((file) => `include("${file}")\n`),
    ...[...directory.tests.values()].map((test) => textOfTest(planner, directory, test)),
    ...directory.children.map((child) => `subdirs(${quoteForScript(wayTo(child))})\n`),
    labels.length > 0 ? `set_directory_properties(PROPERTIES LABELS ${quoteForScript(labels.join(';'))})\n` : '',
  ].join('');
}

export function writeTestFiles(planner: Planner): void {
  for (const directory of planner.project.directories) {
    if (!directory.variables.isOn('CMAKE_TESTING_ENABLED')) continue;
    planner.host.files.writeIfChanged(
      `${directory.binaryDirectory}/CTestTestfile.cmake`,
      textOfDirectory(planner, directory),
    );
  }
}
