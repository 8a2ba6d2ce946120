// The commands that collect, generate and group source files.
import { directoryOf, extensionOf, nameOf } from '../../host/paths.ts';
import { CommandError } from '../../language/errors.ts';
import { expectArguments, Signature } from '../../language/signature.ts';
import { fillTemplate } from '../../language/template.ts';
import type { Engine } from '../../model/engine.ts';

const sourceExtensions = /^\.(?:c|C|c\+\+|cc|cpp|cxx|cu|mpp|m|M|mm|ixx|cppm|ccm|cxxm|c\+\+m)$/;
const driverSignature = new Signature({ EXTRA_INCLUDE: 'word', FUNCTION: 'word' });
const groupSignature = new Signature({
  TREE: 'value',
  PREFIX: 'value',
  FILES: 'optional-list',
  REGULAR_EXPRESSION: 'value',
});

export function auxSourceDirectory(engine: Engine, args: string[]): void {
  expectArguments(args, 'aux_source_directory(<dir> <variable>)', 2, 2);
  const [folder, variable] = args as [string, string];
  const names = engine.host.files.list(engine.sourcePath(folder)).map(({ name }) => name);
  const sources = names.filter((name) => name.lastIndexOf('.') > 0 && sourceExtensions.test(extensionOf(name)));
  const paths = sources.sort().map((name) => `${folder}/${name}`);
  engine.variables.set(variable, [engine.variables.text(variable), ...paths].filter(Boolean).join(';'));
}

export function createTestSourcelist(engine: Engine, args: string[]): void {
  expectArguments(args, 'create_test_sourcelist(<variable> <driver> <test>... [<option>...])', 3);
  const { variables, host, project } = engine;
  const { unparsed, withoutValue, EXTRA_INCLUDE, FUNCTION } = driverSignature.parse(args);
  if (withoutValue.length > 0) throw new CommandError(`${withoutValue[0]} needs a value after it.`);
  const [variable, driver = '', ...tests] = unparsed;
  if (extensionOf(driver).length < 2)
    throw new CommandError(`The driver "${driver}" needs an extension such as ".cxx".`);
  const stems = [
    ...new Set(tests.filter(Boolean).map((test) => test.slice(0, test.length - extensionOf(test).length))),
  ];
  const functionOf = (stem: string): string => stem.replace(/[ /\\:]/g, '_');
  if (EXTRA_INCLUDE) variables.set('CMAKE_TESTDRIVER_EXTRA_INCLUDES', `#include "${EXTRA_INCLUDE}"\n`);
  if (FUNCTION) variables.set('CMAKE_TESTDRIVER_ARGVC_FUNCTION', `${FUNCTION}(&ac, &av);\n`);
  variables.set(
    'CMAKE_FORWARD_DECLARE_TESTS',
    stems.map((stem) => `extern int ${functionOf(stem)}(int, char*[]);\n`).join(''),
  );
  variables.set(
    'CMAKE_FUNCTION_TABLE_ENTRIES',
    stems.map((stem) => `  {\n    "${stem}",\n    ${functionOf(stem)}\n  },\n`).join(''),
  );
  const template = host.files.read(`${host.installation.root}/Templates/TestDriver.cxx.in`);
  const path = engine.binaryPath(driver);
  host.files.writeIfChanged(path, fillTemplate(engine, template, { atOnly: true, escapeQuotes: false }));
  project.outputFiles.add(path);
  variables.set(variable!, [path, ...tests].join(';'));
}

function addToGroup(engine: Engine, name: string, files: readonly string[], pattern?: string): void {
  const { directory, variables } = engine;
  const delimiters = variables.get('SOURCE_GROUP_DELIMITER') ?? '/\\';
  const levels = Array.from(name, (character) => (delimiters.includes(character) ? '\\' : character)).join('');
  const fullName = levels.split('\\').filter(Boolean).join('\\');
  const earlier = directory.sourceGroups.get(fullName);
  directory.sourceGroups.set(fullName, {
    pattern: pattern ?? earlier?.pattern,
    files: [...(earlier?.files ?? []), ...files],
  });
}

function groupTree(engine: Engine, root: string, prefix: string, files: readonly string[]): void {
  const { paths } = engine.host;
  const byGroup = new Map<string, string[]>();
  for (const path of files.filter((each) => nameOf(each) !== '' && !engine.host.files.isDirectory(each))) {
    if (!paths.contains(root, path)) throw new CommandError(`The TREE\n  ${root}\ndoes not contain\n  ${path}`);
    const name = `${prefix}/${paths.relative(root, directoryOf(path))}`;
    (byGroup.get(name) ?? byGroup.set(name, []).get(name)!).push(path);
  }
  for (const [name, members] of byGroup) addToGroup(engine, name, members);
}

export function sourceGroup(engine: Engine, args: string[]): void {
  expectArguments(args, 'source_group(<name> [FILES <file>...] [REGULAR_EXPRESSION <regex>])', 1);
  if (args.length === 2 && !args.some((word) => groupSignature.isKeyword(word)))
    return addToGroup(engine, args[0]!, [], args[1]);
  const { unparsed, TREE, PREFIX = '', FILES = [], REGULAR_EXPRESSION } = groupSignature.parse(args);
  // Words between a group's name and the first keyword are ignored, as in source_group(Header Files FILES ...).
  const leading = args.findIndex((word) => groupSignature.isKeyword(word));
  const stray = leading < 0 ? undefined : unparsed[leading];
  if (stray !== undefined) throw new CommandError(`"${stray}" is not expected here. Files go after FILES.`);
  const files = FILES.filter(Boolean).map((name) => (name.startsWith('$<') ? name : engine.sourcePath(name)));
  if (TREE === undefined) addToGroup(engine, unparsed[0] ?? '', files, REGULAR_EXPRESSION);
  else
    groupTree(
      engine,
      engine.sourcePath(TREE),
      PREFIX,
      files.filter((path) => !path.startsWith('$<')),
    );
}
