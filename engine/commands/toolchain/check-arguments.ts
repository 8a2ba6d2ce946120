// The arguments of try_compile() and try_run(), in their old and new forms.
import { parseAssignment } from '../../cache/cache-file.ts';
import { standardLanguages, standardSuffixes } from '../../checks/try-compile/inherited-settings.ts';
import { CommandError } from '../../language/errors.ts';
import { Signature, type ParsedArguments } from '../../language/signature.ts';
import type { Engine } from '../../model/engine.ts';

export const propertyKeywords = [
  'LINKER_LANGUAGE',
  ...standardLanguages.flatMap((language) => standardSuffixes.map((suffix) => `${language}_${suffix}`)),
];

const common = {
  LOG_DESCRIPTION: 'value',
  NO_CACHE: 'flag',
  NO_LOG: 'flag',
  CMAKE_FLAGS: 'optional-list',
  __CMAKE_INTERNAL: 'value',
} as const;
const output = { OUTPUT_VARIABLE: 'value' } as const;
const ofSources = {
  ...(Object.fromEntries(propertyKeywords.map((keyword) => [keyword, 'value'])) as Record<never, 'value'>),
  SOURCES: 'list',
  COMPILE_DEFINITIONS: 'optional-list',
  LINK_LIBRARIES: 'optional-list',
  LINK_OPTIONS: 'optional-list',
  COPY_FILE: 'value',
  COPY_FILE_ERROR: 'value',
} as const;
const ofNewSources = {
  SOURCES_TYPE: 'lists',
  SOURCE_FROM_CONTENT: 'lists',
  SOURCE_FROM_VAR: 'lists',
  SOURCE_FROM_FILE: 'lists',
} as const;
const ofProject = { PROJECT: 'value', SOURCE_DIR: 'value', BINARY_DIR: 'value', TARGET: 'value' } as const;
const ofRunning = {
  COMPILE_OUTPUT_VARIABLE: 'value',
  RUN_OUTPUT_VARIABLE: 'value',
  RUN_OUTPUT_STDOUT_VARIABLE: 'value',
  RUN_OUTPUT_STDERR_VARIABLE: 'value',
  WORKING_DIRECTORY: 'value',
  ARGS: 'optional-list',
} as const;

const signatures = {
  project: new Signature({ ...common, ...output, ...ofProject }),
  compile: {
    old: new Signature({ ...common, ...output, ...ofSources }),
    new: new Signature({ ...common, ...output, ...ofSources, ...ofNewSources }),
  },
  run: {
    old: new Signature({ ...common, ...output, ...ofSources, ...ofRunning }),
    new: new Signature({ ...common, ...ofSources, ...ofNewSources, ...ofRunning }),
  },
};

type Keywords = typeof common &
  typeof output &
  typeof ofSources &
  typeof ofNewSources &
  typeof ofProject &
  typeof ofRunning;
type Parsed = Partial<ParsedArguments<Keywords>> & ParsedArguments<{}>;
/** The old forms are given in the new ones' terms, with BINARY_DIR for their second argument. */
export type CheckArguments = Partial<ParsedArguments<Keywords>> & {
  readonly result: string;
  readonly isProject: boolean;
};

function parseWith(
  engine: Engine,
  signature: Pick<Signature<{}>, 'parse'>,
  args: readonly string[],
  start: number,
): Parsed {
  const parsed: Parsed = signature.parse(args, start);
  const empty = (['COPY_FILE', 'COPY_FILE_ERROR', 'LOG_DESCRIPTION'] as const).find(
    (keyword) => parsed[keyword] === '',
  );
  const lacking = parsed.withoutValue[0] ?? empty;
  if (lacking) throw new CommandError(`${lacking} needs a value after it.`);
  if (parsed.unparsed.length > 0) engine.warning(`These arguments are ignored: ${parsed.unparsed.join(' ')}`, 'author');
  return parsed;
}

function parseOldForm(engine: Engine, args: readonly string[], action: 'compile' | 'run'): CheckArguments {
  const signature = signatures[action].old;
  let end = 2;
  while (end < args.length && end < (action === 'run' ? 3 : 5) && !signature.isKeyword(args[end]!)) end++;
  const [result = '', BINARY_DIR, source, PROJECT, TARGET] = args.slice(0, end);
  const parsed = parseWith(engine, signature, args, end);
  if (!PROJECT)
    return { ...parsed, result, isProject: false, BINARY_DIR, SOURCES: parsed.SOURCES ?? (source ? [source] : []) };
  const misplaced = parsed.seen.find((keyword) => keyword in ofSources && !keyword.startsWith('LINK_'));
  if (misplaced) throw new CommandError(`${misplaced} is for checking source files, not a whole project.`);
  return { ...parsed, result, isProject: true, BINARY_DIR, SOURCE_DIR: source, TARGET };
}

/** `args` starts with the variable for the result of compiling. */
export function parseCheck(engine: Engine, args: readonly string[], action: 'compile' | 'run'): CheckArguments {
  const isProject = action === 'compile' && args[1] === 'PROJECT';
  const signature = isProject ? signatures.project : signatures[action].new;
  const check = signature.isKeyword(args[1]!)
    ? { ...parseWith(engine, signature, args, 1), result: args[0]!, isProject }
    : parseOldForm(engine, args, action);
  const { BINARY_DIR } = check;
  if (BINARY_DIR !== undefined && !engine.host.paths.isAbsolute(BINARY_DIR)) {
    throw new CommandError(`The binary directory of a check must be an absolute path, not "${BINARY_DIR}".`);
  }
  if (check.COPY_FILE_ERROR && !check.COPY_FILE) throw new CommandError('COPY_FILE_ERROR needs COPY_FILE as well.');
  return check;
}

/** The -D options among CMAKE_FLAGS. The modules pass other words too, which mean nothing. */
export function definitionsOf({ CMAKE_FLAGS: flags = [] }: CheckArguments): Record<string, string> {
  const definitions: Record<string, string> = {};
  for (let at = 0; at < flags.length; at++) {
    if (!flags[at]!.startsWith('-D')) continue;
    const text = flags[at]!.slice(2) || (flags[++at] ?? '');
    const assignment = parseAssignment(text);
    if (!assignment) throw new CommandError(`CMAKE_FLAGS has "-D${text}", but the form is -D<name>[:<type>]=<value>.`);
    definitions[assignment.name] = assignment.value;
  }
  return definitions;
}
