// Carries out file(GENERATE).
import type { GenexContext } from '../genex/context.ts';
import { evaluateGenex } from '../genex/evaluate.ts';
import { toTextFile } from '../host/text-files.ts';
import { unsetPolicyMessage } from '../language/policies.ts';
import type { GeneratedFile } from '../model/project.ts';
import { namesUnknownObjects } from '../plan/apple/product-folders.ts';
import type { Planner } from '../plan/planner.ts';

/** A file is generated once for each configuration and enabled language. */
function contextsOf(planner: Planner, { directory, origin, policies, target: name }: GeneratedFile): GenexContext[] {
  const { project } = planner;
  const target = name === undefined ? undefined : directory.findTarget(name);
  const languages = project.languages.size > 0 ? [...project.languages] : ['NONE'];
  return languages.flatMap((language) =>
    project.configurations.map((config) => ({
      ...planner.context(directory, config, origin),
      head: target,
      language,
      policies,
    })),
  );
}

function pathOf(
  { host, reporter }: Planner,
  { policies, directory }: GeneratedFile,
  path: string,
  base: string,
): string {
  if (host.paths.isAbsolute(path)) return host.paths.normalize(path);
  const status = policies.status('CMP0070');
  const message = unsetPolicyMessage(
    'CMP0070',
    `file(GENERATE) was given the relative path "${path}", which is taken from the working directory.`,
  );
  if (status === 'WARN' && reporter.isFirstTime(message)) reporter.warning(message, directory.origin, 'author');
  return host.paths.resolve(status === 'NEW' ? base : host.workingDirectory, path);
}

function outputOf(planner: Planner, file: GeneratedFile, context: GenexContext): string {
  return pathOf(planner, file, evaluateGenex(file.output, context), file.directory.binaryDirectory);
}

/** Lets targets list the files as sources before they exist. */
export function declareGeneratedFiles(planner: Planner): void {
  for (const file of planner.project.generatedFiles) {
    // Before CMP0070, a relative name stood for a source, wherever the file was written.
    const base = file.policies.isNew('CMP0070') ? file.directory.binaryDirectory : file.directory.sourceDirectory;
    for (const context of contextsOf(planner, file)) {
      const path = planner.host.paths.resolve(base, evaluateGenex(file.output, context));
      planner.project.generatedPaths.add(path);
      planner.project.generatedFilePaths.add(path);
    }
  }
}

function isWanted({ reporter }: Planner, { condition, directory }: GeneratedFile, context: GenexContext): boolean {
  const verdict = condition === undefined ? '1' : evaluateGenex(condition, context);
  if (verdict !== '0' && verdict !== '1')
    reporter.errorOnce(
      `The CONDITION "${condition}" of a file(GENERATE) must give 0 or 1, but gives "${verdict}".`,
      directory.origin,
    );
  return verdict === '1';
}

function templateOf(planner: Planner, file: GeneratedFile): { text: string; mode: number | undefined } | undefined {
  const { source, mode, directory, origin } = file;
  if ('content' in source) return { text: source.content, mode: mode === 'source' ? undefined : mode };
  const input = pathOf(planner, file, source.input, directory.sourceDirectory);
  const { files } = planner.host;
  if (!files.isFile(input)) {
    planner.reporter.error(`The INPUT of file(GENERATE) does not exist:\n  ${input}`, origin);
    return undefined;
  }
  planner.project.inputFiles.add(input);
  return {
    text: files.read(input).replaceAll('\r\n', '\n'),
    mode: mode === 'source' ? files.stat(input)!.mode & 0o7777 : mode,
  };
}

export function writeGeneratedFiles(planner: Planner): void {
  const { project, reporter, host } = planner;
  const authors = new Map<string, GeneratedFile>();
  for (const file of project.generatedFiles) {
    const template = templateOf(planner, file);
    const written = new Map<string, string>();
    for (const context of template ? contextsOf(planner, file) : []) {
      if (!isWanted(planner, file, context)) continue;
      const path = outputOf(planner, file, context);
      const content = evaluateGenex(template!.text, context);
      if (namesUnknownObjects(planner, content)) {
        reporter.errorOnce(
          'file(GENERATE) cannot list $<TARGET_OBJECTS>, since Xcode may make them for several architectures. Name one in CMAKE_OSX_ARCHITECTURES.',
          file.origin,
        );
        break;
      }
      if (written.has(path)) {
        const advice = 'Make its name depend on the configuration or the language too.';
        if (written.get(path) !== content)
          reporter.errorOnce(
            `This file would be written more than once, with different content:\n  ${path}\n${advice}`,
            file.directory.origin,
          );
        continue;
      }
      if (authors.has(path)) reporter.errorOnce(`More than one file(GENERATE) writes\n  ${path}`);
      authors.set(path, file);
      written.set(path, content);
      project.outputFiles.add(path);
      host.files.writeIfChanged(
        path,
        file.newline === undefined ? toTextFile(host, content) : content.replaceAll('\n', file.newline),
        template!.mode,
      );
    }
  }
}
