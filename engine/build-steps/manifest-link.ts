// Runs an MSVC-style linker so that the program or DLL holds its manifest: -E vs_link_exe and -E vs_link_dll.
//
// A manifest is merged from the linker's own and from the target's .manifest sources. There are three ways to embed it:
// - The linker does it all. That is the quickest, but a linker that embeds cannot link incrementally.
// - An incremental link gets the last link's manifest as a resource, and is repeated if the manifest has changed.
// - Linkers before Visual Studio 2012 cannot embed, so mt writes the manifest into their output.
import { UTF8_BOM } from '../host/bytes.ts';
import type { Host } from '../host/host.ts';
import { findProgramOnPath } from '../host/locations.ts';
import { print } from '../host/node/standard-streams.ts';
import { describeStatus } from '../host/processes.ts';
import { UsageError } from '../language/errors.ts';
import { splitWindowsCommand } from '../language/shell-words.ts';

/** The resource that Windows looks for a manifest in. */
const resourceIds = { program: 1, library: 2 };
const MANIFEST_RESOURCE_TYPE = 24;
const FIRST_VERSION_THAT_EMBEDS = 1700;
/** What "mt /notify_update" exits with when it has changed its output. POSIX keeps only the last byte. */
const manifestChanged = new Set([0x41020001, 0xbb]);

interface LinkRequest {
  readonly command: readonly string[];
  readonly manifests: readonly string[];
  readonly resourceId: number;
  /** As in MSVC_VERSION. */
  readonly version: number;
  /** Takes the intermediate files. */
  readonly folder: string;
  readonly resourceCompiler: string;
  readonly manifestTool: string;
}

function parseRequest(args: readonly string[], resourceId: number): LinkRequest {
  const divider = args.indexOf('--');
  if (divider < 0 || divider === args.length - 1) throw new UsageError('The link command must follow "--".');
  const settings = new Map<string, string>();
  const manifests: string[] = [];
  for (const word of args.slice(0, divider)) {
    const [, name, value] = /^--(msvc-ver|intdir|rc|mt)=(.*)$/s.exec(word) ?? [];
    if (name) settings.set(name, value ?? '');
    else if (!word.startsWith('-')) manifests.push(word);
    else if (word !== '--manifests') throw new UsageError(`"${word}" is no option of this command.`);
  }
  return {
    command: args.slice(divider + 1),
    manifests,
    resourceId,
    version: Number(settings.get('msvc-ver') ?? FIRST_VERSION_THAT_EMBEDS),
    folder: settings.get('intdir') || '.',
    resourceCompiler: settings.get('rc') || 'rc',
    manifestTool: settings.get('mt') || 'mt',
  };
}

/** The linker's options without their "/" or "-", including those in response files. */
function optionsOf({ files }: Host, command: readonly string[]): string[] {
  const wordsOf = (word: string): string[] =>
    word.startsWith('@') && files.isFile(word.slice(1))
      ? splitWindowsCommand(files.read(word.slice(1)).replace(UTF8_BOM, ''))
      : [word];
  return command
    .slice(1)
    .flatMap(wordsOf)
    .filter((word) => /^[-/]/.test(word))
    .map((word) => word.slice(1));
}

/** Ends the link with the exit code of the tool that failed. */
class ToolFailure {
  constructor(readonly code: number) {}
}

class ManifestLink {
  private readonly options: readonly string[];
  /** Whether the linker is to write a manifest of its own. */
  private readonly linkerAddsManifest: boolean;
  private readonly linkerManifest: string;

  constructor(
    private readonly host: Host,
    private readonly request: LinkRequest,
  ) {
    this.options = optionsOf(host, request.command);
    this.linkerAddsManifest = !this.options.some((option) => /^manifest:no$/i.test(option));
    this.linkerManifest = `${request.folder}/intermediate.manifest`;
  }

  run(): void {
    const { command, manifests, version } = this.request;
    if (!this.linkerAddsManifest && manifests.length === 0) this.runTool(command);
    else if (this.isIncremental() && this.hasManifestTools()) this.linkIncrementally();
    else if (version >= FIRST_VERSION_THAT_EMBEDS) this.linkAndEmbed();
    else this.linkThenEmbed();
  }

  private isIncremental(): boolean {
    const choice = this.options.findLast((option) => /^incremental(?::yes|:no)?$/i.test(option));
    return choice !== undefined && !/:no$/i.test(choice);
  }

  /** A toolchain of LLVM's programs may lack them, and a full link is better than none. */
  private hasManifestTools(): boolean {
    const { host, request } = this;
    return [request.resourceCompiler, request.manifestTool].every(
      (tool) => findProgramOnPath(host, host.paths.withForwardSlashes(tool)) !== undefined,
    );
  }

  private linkAndEmbed(): void {
    const { command, manifests, resourceId } = this.request;
    const inputs = manifests.map((file) => `/MANIFESTINPUT:${file}`);
    this.runTool([...command, `/MANIFEST:EMBED,ID=${resourceId}`, ...inputs]);
  }

  private linkThenEmbed(): void {
    const output = this.options.findLast((option) => /^out:/i.test(option))?.slice('out:'.length);
    if (!output) throw new UsageError('The link command must name its output with /out:.');
    this.runTool(this.commandWithManifestFile());
    this.runTool(this.mergeCommand(this.allManifests(), `/outputresource:${output};#${this.request.resourceId}`));
  }

  private linkIncrementally(): void {
    const { files, paths, workingDirectory } = this.host;
    const { folder, manifests, resourceId, resourceCompiler } = this.request;
    const merged = `${folder}/embed.manifest`;
    const script = `${folder}/manifest.rc`;
    const resource = `${folder}/manifest.res`;
    const mergedInFull = paths.resolve(workingDirectory, paths.withForwardSlashes(merged));
    files.write(script, `#pragma code_page(65001)\n${resourceId} ${MANIFEST_RESOURCE_TYPE} "${mergedInFull}"\n`);
    // A first link has no earlier manifest to start from.
    if (!files.exists(merged)) {
      if (manifests.length > 0) this.runTool(this.mergeCommand(manifests, `/out:${merged}`));
      else files.write(merged, '');
    }
    const link = (): void => {
      this.runTool([resourceCompiler, '/fo', resource, script]);
      this.runTool([...this.commandWithManifestFile(), resource]);
    };
    link();
    const code = this.runTool(
      this.mergeCommand(this.allManifests(), `/out:${merged}`, '/notify_update'),
      manifestChanged,
    );
    if (code !== 0) link();
  }

  private commandWithManifestFile(): readonly string[] {
    const { command } = this.request;
    return this.linkerAddsManifest ? [...command, '/MANIFEST', `/MANIFESTFILE:${this.linkerManifest}`] : command;
  }

  /** Valid after a link. */
  private allManifests(): readonly string[] {
    const { manifests } = this.request;
    const hasOwn = this.linkerAddsManifest && this.host.files.exists(this.linkerManifest);
    return hasOwn ? [this.linkerManifest, ...manifests] : manifests;
  }

  private mergeCommand(manifests: readonly string[], ...options: string[]): string[] {
    return [this.request.manifestTool, '/nologo', ...manifests.flatMap((file) => ['/manifest', file]), ...options];
  }

  /** Only the linker is heard when all goes well: rc prints a banner, which not all of its versions can leave out. */
  private runTool(command: readonly string[], harmlessCodes?: ReadonlySet<number>): number {
    const { processes, environment } = this.host;
    if (environment.get('VERBOSE') !== undefined) print('stdout', `${command.join(' ')}\n`);
    const isLinker = command[0] === this.request.command[0];
    const { statuses, stdout } = processes.run(
      isLinker
        ? { commands: [command], stdout: 'inherit', stderr: 'inherit' }
        : { commands: [command], stderr: 'stdout' },
    );
    const status = statuses[0]!;
    if (status.kind === 'exited' && (status.code === 0 || harmlessCodes?.has(status.code))) return status.code;
    if (isLinker && status.kind === 'exited') throw new ToolFailure(status.code);
    print('stdout', stdout);
    throw new UsageError(`"${command[0]}" ${describeStatus(status)}. The command was\n  ${command.join(' ')}`);
  }
}

export function linkWithManifest(host: Host, args: readonly string[], kind: keyof typeof resourceIds): number {
  try {
    new ManifestLink(host, parseRequest(args, resourceIds[kind])).run();
    return 0;
  } catch (error) {
    if (error instanceof ToolFailure) return error.code;
    throw error;
  }
}
