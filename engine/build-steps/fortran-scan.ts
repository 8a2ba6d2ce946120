// Finds which Fortran sources provide and use which modules, and tells the build tool.
import { escapeForDepfile, formatDepfile } from '../formats/depfile.ts';
import { escapePath as escapeForNinja } from '../generators/ninja/syntax.ts';
import type { Host } from '../host/host.ts';
import { directoryOf } from '../host/paths.ts';
import type { FortranScan, ScannedSource } from '../plan/fortran/steps.ts';

class Findings {
  /** Module files by name. */
  readonly provided = new Set<string>();
  readonly used = new Set<string>();
  /** What the preprocessor read. */
  readonly headers = new Set<string>();
  /** What the compiler reads for INCLUDE lines. */
  readonly included = new Set<string>();
}

function statementsOf(text: string): string[] {
  return text
    .replace(/![^\n]*/g, '')
    .replace(/&\s*\n\s*&?/g, '')
    .split(/[\n;]/);
}

function scanFile(host: Host, scan: FortranScan, source: ScannedSource, file: string, findings: Findings): void {
  const { files, paths, workingDirectory } = host;
  const text = files.read(file);
  const submodule = (ancestor: string, name: string): string =>
    ancestor + scan.submoduleSeparator + name + scan.submoduleExtension;
  for (const [, header] of text.matchAll(/^#(?:line)? *\d+ "([^<"][^"]*)"/gm))
    findings.headers.add(paths.resolve(workingDirectory, header!));
  for (const [, name] of text.matchAll(/^[ \t]*include[ \t]*['"]([^'"]+)['"]/gim)) {
    const path = [directoryOf(source.original), ...scan.includeDirectories]
      .map((folder) => paths.resolve(folder, name!))
      .find((each) => files.isFile(each));
    if (path === undefined || findings.included.has(path)) continue;
    findings.included.add(path);
    scanFile(host, scan, source, path, findings);
  }
  for (const statement of statementsOf(text.toLowerCase())) {
    const [, module] = /^\s*module\s+(\w+)\s*$/.exec(statement) ?? [];
    const [, nature, used] = /^\s*use(?:\s+|\s*(?:,\s*(\w+)\s*)?::\s*)(\w+)/.exec(statement) ?? [];
    const [, ancestor, parent, own] = /^\s*submodule\s*\(\s*(\w+)\s*(?::\s*(\w+)\s*)?\)\s*(\w+)/.exec(statement) ?? [];
    if (module) findings.provided.add(`${module}.mod`);
    if (used && (nature !== 'intrinsic' || scan.buildsIntrinsics)) findings.used.add(`${used}.mod`);
    if (!ancestor) continue;
    findings.provided.add(submodule(ancestor, own!));
    findings.used.add(parent ? submodule(ancestor, parent) : `${ancestor}.mod`);
  }
}

export function scanFortran(host: Host, scan: FortranScan): void {
  const { files } = host;
  const results = scan.sources.map((source) => {
    const findings = new Findings();
    scanFile(host, scan, source, source.scanned, findings);
    return { source, findings, outputs: [...findings.provided].map((name) => `${scan.moduleDirectory}/${name}`) };
  });
  const own = results.flatMap(({ outputs }) => outputs);
  const known = [...scan.linkedModuleLists.flatMap((list) => files.read(list).split('\n')), ...own];
  const pathsByName = new Map(known.map((path) => [path.slice(path.lastIndexOf('/') + 1), path]));
  let [forNinja, forMake] = ['ninja_dyndep_version = 1\n', ''];
  for (const { source, findings, outputs } of results) {
    const modules = [...findings.used]
      .filter((name) => !findings.provided.has(name))
      .flatMap((name) => pathsByName.get(name) ?? []);
    const inputs = [...modules, ...findings.included];
    const listed = (list: readonly string[]): string =>
      list.length > 0 ? ` | ${list.map(escapeForNinja).join(' ')}` : '';
    // Compilers leave an unchanged module file alone, which spares its users.
    forNinja += `build ${escapeForNinja(source.object)}${listed(outputs)}: dyndep${listed(inputs)}\n  restat = 1\n`;
    forMake += `${[`${escapeForDepfile(source.object)}:`, ...inputs.map(escapeForDepfile)].join(' ')}\n`;
    for (const output of outputs) forMake += `${escapeForDepfile(output)}: ${escapeForDepfile(source.object)}\n\t@:\n`;
    if (source.scanned !== source.original)
      files.write(
        `${source.scanned}.d`,
        formatDepfile(
          source.scanned,
          [...findings.headers].filter((path) => files.isFile(path)),
        ),
      );
  }
  files.write(scan.moduleList, own.join('\n'));
  files.write(`${scan.output}.make`, forMake);
  files.write(scan.output, forNinja);
}
