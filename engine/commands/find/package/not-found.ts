// Tells the user why a package was not found, and what would help.
import type { Engine } from '../../../model/engine.ts';
import { configFileNames, objectionOf, type Candidate } from './config-search.ts';
import type { PackageRequest } from './request.ts';

const indented = (lines: readonly string[]): string => lines.map((line) => `  ${line}`).join('\n');

export function refusalMessage(name: string, file: string, reason: string): string {
  const headline = `The package ${name} is installed, but its configuration file reports that it cannot be used:`;
  return `${headline}\n  ${file}${reason && `\nIt gives this reason:\n${reason}`}`;
}

function absenceMessage(request: PackageRequest, considered: readonly Candidate[]): string {
  const { name, version } = request;
  const advice = `add its installation prefix to CMAKE_PREFIX_PATH, or set ${name}_DIR to the folder of that file.`;
  const wanted = version ? `${name} ${request.isExact ? 'exactly ' : ''}${version.text}` : name;
  if (considered.length > 0) {
    const seen = considered.map((candidate) => `${candidate.file} (${objectionOf(candidate)})`);
    return (
      `No installed package suits the request for ${wanted}. These configuration files were turned down:\n` +
      `${indented(seen)}\nInstall a suitable version, ${advice}`
    );
  }
  const files = [
    ...(request.configKeyword ? [] : [`Find${name}.cmake (in CMAKE_MODULE_PATH)`]),
    ...configFileNames(request),
  ];
  return (
    `The package ${wanted} was not found. It would have one of these files:\n${indented(files)}\n` +
    `Install the package with its development files, ${advice}`
  );
}

/** An optional package's absence is a warning, unless the project asked for silence. */
export function reportMissing(engine: Engine, request: PackageRequest, message: string): void {
  if (request.isRequired) engine.error(message);
  else if (!request.isQuiet && !request.keywords.has('OPTIONAL')) engine.warning(message);
}

export function reportAbsence(engine: Engine, request: PackageRequest, considered: readonly Candidate[]): void {
  const { name, configKeyword, isRequired, isQuiet } = request;
  // A project that asks for a configuration file knows that there may be none. It gets the line that find modules print.
  if (!configKeyword || isRequired || considered.length > 0)
    reportMissing(engine, request, absenceMessage(request, considered));
  else if (!isQuiet) engine.reporter.status(`Could NOT find ${name} (missing: ${name}_DIR)`);
}
