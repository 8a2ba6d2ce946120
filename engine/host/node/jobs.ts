// Turns the engine's request for a process into Node's terms.
import { toBytes, toText } from '../bytes.ts';
import type { Host } from '../host.ts';
import { directoryOf, nameOf } from '../paths.ts';
import type { ProcessRequest } from '../processes.ts';
import { inheritedDescriptors } from './handover.ts';
import type { Job } from './helper-protocol.ts';
import { nativeStartFor } from './native-start.ts';

export type Surroundings = Pick<Host, 'paths' | 'files' | 'environment' | 'workingDirectory' | 'installation'>;

/** Our own batch files only start the native launcher or Node, and cmd.exe would cost time and refuse line breaks. */
function commandBehind({ paths, installation }: Surroundings, program: string): string[] | undefined {
  if (!paths.windows) return undefined;
  const { scripts, nativeLauncher, libraryDirectory } = installation;
  const own = Object.values(scripts).find((each) => paths.equal(each, paths.normalize(program)));
  if (own === undefined) return undefined;
  const name = nameOf(own).replace(/\.cmd$/, '');
  if (nativeLauncher) return [`${directoryOf(nativeLauncher)}/${name}.exe`];
  return [toBytes(process.execPath), `${libraryDirectory}/../bin/${name}`];
}

export function jobFor(host: Surroundings, request: ProcessRequest): Job {
  const { paths, workingDirectory, installation } = host;
  const directory = paths.resolve(workingDirectory, request.directory ?? '');
  const variables = request.environment ?? host.environment;
  const environment = variables.toRecord();
  const locate = <Sink extends string | { file: string }>(sink: Sink): Sink | { file: string } => {
    if (typeof sink === 'string') return sink;
    const isNullDevice = paths.windows && /^nul:?$/i.test(sink.file);
    return { file: isNullDevice ? '\\\\.\\nul' : toText(paths.resolve(directory, sink.file)) };
  };
  const withoutBatchFile = (words: readonly string[]): readonly string[] => {
    const start = request.isShellLine ? undefined : commandBehind(host, words[0] ?? '');
    if (start === undefined) return words;
    if (process.versions.electron && !installation.nativeLauncher) {
      environment.ELECTRON_RUN_AS_NODE = '1';
      environment.MORTISE_COMMAND_DIRECTORY = toText(directoryOf(installation.command));
    }
    return [...start, ...words.slice(1)];
  };
  const commands = request.commands.map((words) => (request.isShellLine ? ['/bin/sh', '-c', ...words] : words));
  return {
    commands: request.commands.map((words) => withoutBatchFile(words).map(toText)),
    isShellLine: request.isShellLine ?? false,
    nativeStart: nativeStartFor(host, {
      commands,
      directory,
      environment: variables,
      ownsTerminal: request.stdout === 'inherit',
    }),
    descriptors: inheritedDescriptors(),
    directory: toText(directory),
    environment,
    stdin: locate(request.stdin ?? 'discard'),
    stdout: locate(request.stdout ?? 'capture'),
    stderr: locate(request.stderr ?? 'capture'),
    timeoutMs: request.timeoutMs,
    reopensOutput: request.reopensOutput ?? false,
    isIsolated: false,
  };
}
