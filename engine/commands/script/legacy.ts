// Deprecated commands that still work, and clear refusals for those that are removed or not supported.
import { toTextFile } from '../../host/text-files.ts';
import { CommandError } from '../../language/errors.ts';
import { removeItems } from '../../language/list-operations.ts';
import { splitList } from '../../language/lists.ts';
import { policyPage } from '../../language/remedies.ts';
import { Signature } from '../../language/signature.ts';
import { strip } from '../../host/bytes.ts';
import { directoryOf } from '../../host/paths.ts';
import type { Command, CommandTable } from '../../model/engine.ts';
import { checkWritable } from './file/writing.ts';
import { form } from './subcommands.ts';

const makeDirectory = form('make_directory(<directory>)', (engine, [path]) => {
  checkWritable(engine, path!);
  if (path) engine.host.files.makeDirectories(path);
});

const remove: Command = ({ variables }, [name = '', ...values]) => {
  if (variables.get(name) === undefined) return;
  variables.set(name, removeItems(variables.list(name), values.flatMap(splitList)).join(';'));
};

const writeFile = form('write_file(<file> <text>... [APPEND])', (engine, [path, ...words]) => {
  const { files } = engine.host;
  checkWritable(engine, path!);
  files.makeDirectories(directoryOf(path!) || '.');
  const text = `${words.filter((word) => word !== 'APPEND').join('')}\n`;
  files[words.includes('APPEND') ? 'append' : 'overwrite'](path!, toTextFile(engine.host, text));
});

const execSignature = new Signature({ ARGS: 'optional-list', OUTPUT_VARIABLE: 'value', RETURN_VALUE: 'value' });

const execProgram = form('exec_program(<program> [<directory>] [<option>...])', (engine, args) => {
  if (engine.policyIsNew('CMP0153', 'Use execute_process() in place of exec_program().')) {
    throw new CommandError('exec_program() is removed by policy CMP0153. Use execute_process().');
  }
  const { ARGS = [], OUTPUT_VARIABLE, RETURN_VALUE, unparsed } = execSignature.parse(args);
  const { processes, files } = engine.host;
  const [program = '', directory] = unparsed;
  const line = [ARGS.length > 0 && program.includes(' ') ? `"${program}"` : program, ...ARGS].join(' ');
  if (directory) files.makeDirectories(directory);
  const {
    stdout,
    statuses: [status],
  } = processes.run({ commands: [[line]], isShellLine: true, directory, stderr: 'stdout' });
  if (OUTPUT_VARIABLE) engine.variables.set(OUTPUT_VARIABLE, strip(stdout));
  else engine.reporter.write('stdout', stdout);
  if (RETURN_VALUE) engine.variables.set(RETURN_VALUE, status?.kind === 'exited' ? String(status.code) : '-1');
});

const removedByPolicy = {
  subdir_depends: 'CMP0029',
  use_mangled_mesa: 'CMP0030',
  load_command: 'CMP0031',
  output_required_files: 'CMP0032',
  export_library_dependencies: 'CMP0033',
  utility_source: 'CMP0034',
  variable_requires: 'CMP0035',
  build_name: 'CMP0036',
};

function removed([name, policy]: [string, string]): [string, Command] {
  const refuse = (): never => {
    throw new CommandError(`${name}() no longer exists. See ${policyPage(policy)} for what replaces it.`);
  };
  return [name, refuse];
}

export const legacyCommands: CommandTable = {
  ...Object.fromEntries(Object.entries(removedByPolicy).map(removed)),
  exec_program: execProgram,
  make_directory: makeDirectory,
  remove,
  write_file: writeFile,
};
