// A random project. Every number in its files adds to what its program prints, so the right output is always known.
import type { Dice } from './dice.ts';

const ODD_ENDINGS = [' x', '=x', '$x', '#x', '%x', '+x', '(x)', '&x', ',x', '@x', 'é', '~x', "'x"];
const ODD_TEXTS = ['plain', 'a b', 'a$b', '$$', 'a=b', '%d', "it's", 'a&b|c', '(x)', '`x`', '*', '~', '${x}'];
const KINDS = ['STATIC', 'SHARED', 'OBJECT', 'STATIC', 'SHARED', 'MODULE', 'INTERFACE'] as const;
/** How its users name a library. */
const HANDLES = ['itself', 'itself', 'alias', 'imported'] as const;
/** CMAKE_C_FLAGS is text for a shell, so these are quoted for one. Each is followed by what C sees. */
const RAW_FLAGS = [
  ['-DRAW=\\"x\\"', 'x'],
  [`'-DRAW="a b"'`, 'a b'],
  ['-DRAW=\\"a=b\\"', 'a=b'],
  [`'-DRAW="a&b"'`, 'a&b'],
] as const;

/** A file of the sources that holds one number, or a number in a CMakeLists.txt. */
export interface Knob {
  value: number;
}

interface Rule {
  readonly id: number;
  readonly folder: string;
  readonly header: string;
  readonly secondOutput: string | undefined;
  readonly byproduct: string | undefined;
  readonly input: Knob & { readonly name: string };
  /** An input that only the dependency file names. */
  readonly hidden: (Knob & { readonly name: string }) | undefined;
  readonly argument: Knob;
  /** An earlier rule, whose header it reads. */
  readonly feeder: Rule | undefined;
  readonly style: number;
}

interface Library {
  readonly id: number;
  readonly folder: string;
  readonly kind: (typeof KINDS)[number];
  readonly source: Knob & { readonly name: string };
  /** Its name may change, and the old file is then deleted. */
  readonly header: Knob & { name: string };
  readonly definition: Knob;
  readonly rules: readonly Rule[];
  readonly links: readonly Library[];
  readonly isVersioned: boolean;
  readonly outputName: string;
  readonly outputFolder: string | undefined;
  readonly handle: (typeof HANDLES)[number];
  /** A source that a custom command or configure_file() copies into the build tree. */
  readonly origin: 'written' | 'generated' | 'configured';
}

const quoted = (text: string): string => `[=[${text}]=]`;
const inSource = (path: string): string => `"\${CMAKE_SOURCE_DIR}/${path}"`;
const inBuild = (path: string): string => `"\${CMAKE_BINARY_DIR}/${path}"`;
const sum = (numbers: readonly number[]): number => numbers.reduce((total, each) => total + each, 0);

/** Prints a header whose macro is the sum of a number and the last number in each file. */
const GENERATOR = `name=$1 total=$2; shift 2
for file; do read -r line < "$file" || exit; total=$((total + \${line##* })); done
echo "#define $name $total"
`;
const DEPFILE_WRITER = `escape() { printf %s "$1" | sed 's/[ #]/\\\\&/g; s/[$]/$$/g'; }
printf '%s: %s\\n' "$(escape "$2")" "$(escape "$3")" > "$1"
`;

export class Sample {
  readonly root: string;
  readonly rules: Rule[] = [];
  readonly libraries: Library[] = [];
  readonly knobs: Knob[] = [];
  /** Comes from CMAKE_C_FLAGS. */
  flag = 0;
  isBroken = false;
  private readonly folders: string[];
  private readonly text: string;
  private readonly optionText: string;
  private readonly rawFlag: (typeof RAW_FLAGS)[number];
  /** A link option makes the linker write this file. */
  private readonly mapFile: string | undefined;
  private readonly copiesProgram: boolean;
  /** Few kinds in one project, so that CMake can build most. */
  private readonly endings: string[];

  constructor(private readonly dice: Dice) {
    this.endings = [dice.pick(ODD_ENDINGS), dice.pick(ODD_ENDINGS.slice(0, 4))];
    this.root = this.named('top');
    this.folders = ['.', ...dice.some(['one', 'two']).map((name) => this.named(name))];
    this.text = dice.pick(ODD_TEXTS);
    this.optionText = dice.pick([...ODD_TEXTS, 'a#b']);
    this.rawFlag = dice.pick(RAW_FLAGS);
    this.mapFile = dice.chance(20) ? `map${dice.pick(this.endings)}` : undefined;
    this.copiesProgram = dice.chance(40);
    for (let id = dice.below(4); id > 0; id--) this.rules.push(this.newRule(id));
    for (let id = 1 + dice.below(3); id > 0; id--) this.libraries.push(this.newLibrary(id));
  }

  compileFlags(): string {
    return `-DFLAG=${this.flag} ${this.rawFlag[0]}`;
  }

  /** What the program must print. */
  expectedOutput(): string {
    const ofRule = ({ input, hidden, argument, feeder }: Rule): number =>
      input.value + (hidden?.value ?? 0) + argument.value + (feeder ? ofRule(feeder) : 0);
    const ofLibrary = ({ kind, source, header, definition, rules, links }: Library): number => {
      if (kind === 'INTERFACE') return definition.value;
      return sum([
        source.value,
        header.value,
        definition.value,
        this.flag,
        ...rules.map(ofRule),
        ...links.map(ofLibrary),
      ]);
    };
    return `${sum(this.linkable().map(ofLibrary))} ${this.text} ${this.optionText} ${this.rawFlag[1]}`;
  }

  files(): Record<string, string> {
    const files: Record<string, string> = { 'generate.sh': GENERATOR, 'depfile.sh': DEPFILE_WRITER };
    for (const folder of this.folders) files[`${folder}/CMakeLists.txt`] = this.listsOf(folder);
    for (const { folder, input, hidden } of this.rules)
      for (const { name, value } of hidden ? [input, hidden] : [input]) files[`${folder}/${name}`] = `${value}\n`;
    for (const { id, folder, source, header, rules, links } of this.libraries) {
      const includes = [header.name, ...rules.map((rule) => rule.header)].map((name) => `#include "${name}"\n`);
      const terms = [
        source.value,
        'HEADER',
        `OWN${id}`,
        'FLAG',
        ...rules.map((rule) => `RULE${rule.id}`),
        ...links.map(termOf),
      ];
      files[`${folder}/${header.name}`] = `#define HEADER ${header.value}\n`;
      files[`${folder}/${source.name}`] =
        `${includes.join('')}${declarationsOf(links)}int f${id}(void) { return ${terms.join(' + ')}; }\n`;
    }
    const used = this.linkable();
    files['main.c'] = `int printf(const char *, ...);\n${declarationsOf(used)}${this.isBroken ? '#error\n' : ''}
      int main(void) { printf("%d %s %s %s", ${[0, ...used.map(termOf)].join(' + ')}, TEXT, OPTION, RAW); }\n`;
    return files;
  }

  private named(stem: string, extension = ''): string {
    return stem + (this.dice.chance(25) ? this.dice.pick(this.endings) : '') + extension;
  }

  private knob<Parts extends object>(parts: Parts): Knob & Parts {
    const knob = { ...parts, value: this.dice.below(100) };
    this.knobs.push(knob);
    return knob;
  }

  private linkable(): Library[] {
    return this.libraries.filter(({ kind }) => kind !== 'MODULE');
  }

  private newRule(id: number): Rule {
    const { dice } = this;
    return {
      id,
      folder: dice.pick(this.folders),
      header: this.named(`rule${id}`, '.h'),
      secondOutput: dice.chance(40) ? this.named(`second${id}`, '.txt') : undefined,
      byproduct: dice.chance(40) ? this.named(`by${id}`, '.txt') : undefined,
      input: this.knob({ name: this.named(`input${id}`, '.txt') }),
      hidden: dice.chance(40) ? this.knob({ name: this.named(`hidden${id}`, '.txt') }) : undefined,
      argument: this.knob({}),
      feeder: dice.chance(50) ? this.rules.at(-1) : undefined,
      style: dice.below(5),
    };
  }

  private newLibrary(id: number): Library {
    const { dice } = this;
    return {
      id,
      folder: dice.pick(this.folders),
      kind: dice.pick(KINDS),
      source: this.knob({ name: this.named(`source${id}`, '.c') }),
      header: this.knob({ name: this.named(`header${id}`, '.h') }),
      definition: this.knob({}),
      rules: dice.some(this.rules),
      // The objects of an object library go to the program alone.
      links: dice.some(this.linkable().filter(({ kind }) => kind !== 'OBJECT')),
      isVersioned: dice.chance(40),
      outputName: this.named(`out${id}`),
      outputFolder: dice.chance(25) ? this.named(`place${id}`) : undefined,
      handle: dice.pick(HANDLES),
      origin: dice.pick(['written', 'written', 'generated', 'configured']),
    };
  }

  private listsOf(folder: string): string {
    const lines = [
      ...this.rules.filter((rule) => rule.folder === folder).flatMap(ruleLines),
      ...this.libraries.filter((library) => library.folder === folder).flatMap(libraryLines),
    ];
    if (folder !== '.') return lines.join('\n');
    const copying = `add_custom_command(TARGET app POST_BUILD COMMAND cp $<TARGET_FILE:app> app.copy BYPRODUCTS app.copy VERBATIM)`;
    return [
      'cmake_minimum_required(VERSION 4.3)\nproject(sample C)\nset(CMAKE_POSITION_INDEPENDENT_CODE ON)',
      ...lines,
      ...this.folders.slice(1).map((name) => `add_subdirectory(${quoted(name)})`),
      'add_executable(app main.c)',
      `target_compile_definitions(app PRIVATE ${quoted(`TEXT="${this.text}"`)})`,
      `target_compile_options(app PRIVATE ${quoted(`-DOPTION="${this.optionText}"`)})`,
      this.mapFile ? `target_link_options(app PRIVATE ${quoted(`-Wl,-Map=${this.mapFile.replace(',', '')}`)})` : '',
      `target_link_libraries(app PRIVATE ${this.linkable().map(handleOf).join(' ')})`,
      this.copiesProgram ? copying : '',
    ].join('\n');
  }
}

function termOf({ id, kind }: Library): string {
  return kind === 'INTERFACE' ? `OWN${id}` : `f${id}()`;
}

function declarationsOf(libraries: readonly Library[]): string {
  return libraries.map(({ id }) => `int f${id}(void);\n`).join('');
}

function ruleLines({
  id,
  folder,
  header,
  secondOutput,
  byproduct,
  input,
  hidden,
  argument,
  feeder,
  style,
}: Rule): string[] {
  const output = inBuild(`${folder}/${header}`);
  const fed = feeder ? inBuild(`${feeder.folder}/${feeder.header}`) : '';
  const unlisted = hidden ? inSource(`${folder}/${hidden.name}`) : '';
  const printing = `sh ${inSource('generate.sh')} RULE${id} ${argument.value} ${inSource(`${folder}/${input.name}`)} ${unlisted} ${fed}`;
  const ways = [
    `COMMAND ${printing} > ${output}`,
    `COMMAND ${printing} | cat > ${quoted(header)}`,
    `COMMAND ! false COMMAND false || ${printing} > ${output}`,
    `COMMAND ${printing} > ${output} WORKING_DIRECTORY \${CMAKE_SOURCE_DIR}`,
    `COMMAND ${printing} > new${id} && mv new${id} ${output}`,
  ];
  const copies = [secondOutput, byproduct].flatMap((name) =>
    name ? `COMMAND cp ${output} ${inBuild(`${folder}/${name}`)}` : [],
  );
  const listing = `COMMAND sh ${inSource('depfile.sh')} ${inBuild(`${folder}/rule${id}.d`)} ${output} ${unlisted} DEPFILE rule${id}.d`;
  return [
    `add_custom_command(OUTPUT ${quoted(header)} ${secondOutput ? quoted(secondOutput) : ''} ${ways[style]} ${copies.join(' ')}`,
    `  ${hidden ? listing : ''} ${byproduct ? `BYPRODUCTS ${quoted(byproduct)}` : ''}`,
    `  DEPENDS ${quoted(input.name)} ${fed} ${feeder ? `maker${feeder.id}` : ''} VERBATIM)`,
    `add_custom_target(maker${id} DEPENDS ${output})`,
  ];
}

/** The objects of an object library do not pass through another target. */
function handleOf({ id, kind, handle }: Library): string {
  return handle === 'itself' || (handle === 'imported' && kind === 'OBJECT') ? `lib${id}` : `${handle}::lib${id}`;
}

function handleLines(library: Library): string[] {
  const name = `lib${library.id}`;
  const handle = handleOf(library);
  if (handle === name || library.kind === 'MODULE') return [];
  if (library.handle === 'alias') return [`add_library(${handle} ALIAS ${name})`];
  return [`add_library(${handle} INTERFACE IMPORTED GLOBAL)`, `target_link_libraries(${handle} INTERFACE ${name})`];
}

function sourceLines({ id, folder, source, origin }: Library): string[] {
  const original = inSource(`${folder}/${source.name}`);
  if (origin === 'written') return [`target_sources(lib${id} PRIVATE ${quoted(source.name)})`];
  const copy = inBuild(`${folder}/copy-${source.name}`);
  return [
    origin === 'configured'
      ? `configure_file(${original} ${copy} COPYONLY)`
      : `add_custom_command(OUTPUT ${copy} COMMAND \${CMAKE_COMMAND} -E copy ${original} ${copy} DEPENDS ${original} VERBATIM)`,
    `target_sources(lib${id} PRIVATE ${copy})`,
    `target_include_directories(lib${id} PRIVATE .)`,
  ];
}

function libraryLines(library: Library): string[] {
  const { id, folder, kind, definition, rules, links, isVersioned, outputName, outputFolder } = library;
  const name = `lib${id}`;
  const defining = `OWN${id}=${definition.value}`;
  if (kind === 'INTERFACE') {
    const declaration = [`add_library(${name} INTERFACE)`, `target_compile_definitions(${name} INTERFACE ${defining})`];
    return [...declaration, ...handleLines(library)];
  }
  // A header of the same directory is a source too, so that two targets share its rule.
  const useOf = (rule: Rule): string =>
    rule.folder === folder
      ? `target_sources(${name} PRIVATE ${inBuild(`${folder}/${rule.header}`)})\nadd_dependencies(${name} maker${rule.id})`
      : `add_dependencies(${name} maker${rule.id})`;
  const properties = [`OUTPUT_NAME ${quoted(outputName)}`];
  if (isVersioned) properties.push('VERSION 1.2 SOVERSION 1');
  if (outputFolder)
    properties.push(
      `ARCHIVE_OUTPUT_DIRECTORY ${inBuild(outputFolder)} LIBRARY_OUTPUT_DIRECTORY ${inBuild(outputFolder)}`,
    );
  return [
    `add_library(${name} ${kind})`,
    ...sourceLines(library),
    ...handleLines(library),
    `target_compile_definitions(${name} PRIVATE ${defining})`,
    `target_link_libraries(${name} PRIVATE ${links.map(handleOf).join(' ')})`,
    `set_target_properties(${name} PROPERTIES ${properties.join(' ')})`,
    ...rules.flatMap((rule) => [useOf(rule), `target_include_directories(${name} PRIVATE ${inBuild(rule.folder)})`]),
  ];
}
