// The code for each kind of install rule.
import { hasGenex } from '../../genex/syntax.ts';
import { unsetPolicyMessage } from '../../language/policies.ts';
import type { CodeRule, ExportRule, FilesRule, PlacedRule } from '../../model/install-rules.ts';
import { installListings } from '../export/modules.ts';
import { configurationFileName, exportedConfigurations, stagedExportFile } from '../export/places.ts';
import type { RuleContext } from './rule-context.ts';
import { installRuntimeDependencies } from './runtime-dependencies.ts';
import { isConfiguration, onlyIf, quoted, type Lines } from './script-text.ts';
import { installCompiledModules, installFileSet, installTarget } from './target-rules.ts';

function installFiles(context: RuleContext, { type, files, rename }: FilesRule): Lines {
  const { planner, directory } = context;
  const absolute = (path: string): string =>
    planner.host.paths.isAbsolute(path) || path.startsWith('${') ? path : `${directory.sourceDirectory}/${path}`;
  const paths = context.evaluateList(files).map(absolute);
  if (paths.length === 0 && files.length > 0) return [];
  return context.copy({ type, files: paths.length > 0 ? paths : [''], rename: rename && context.evaluate(rename) });
}

function runCode(context: RuleContext, { code }: CodeRule): Lines {
  const { directory, planner } = context;
  const status = directory.policies.status('CMP0087');
  if (status === 'NEW') return [context.evaluate(code.replaceAll('$<INSTALL_PREFIX>', '${CMAKE_INSTALL_PREFIX}'))];
  if (status === 'WARN' && hasGenex(code) && planner.reporter.isFirstTime(`CMP0087 ${directory.id} ${code}`)) {
    const detail = 'Generator expressions in install(CODE) and install(SCRIPT) are left as they are.';
    planner.reporter.warning(unsetPolicyMessage('CMP0087', detail), directory.origin, 'author');
  }
  return [code];
}

/** Files for other configurations stay, unless the set itself has changed since they were installed. */
function installExport(context: RuleContext, rule: ExportRule): Lines {
  const main = stagedExportFile(rule);
  if (rule.isAndroidMakefile) return context.copy({ type: 'FILE', files: [main] });
  const installed = context.installed(rule.fileName);
  const removeStale = [
    `file(DIFFERENT _export_changed FILES ${installed} ${quoted(main)})`,
    `file(GLOB _export_parts ${context.installed(configurationFileName(rule, '*'))})`,
    ...onlyIf('_export_changed AND _export_parts', [
      'message(STATUS "The export set has changed. Removing: ${_export_parts}")',
      'file(REMOVE ${_export_parts})',
    ]),
    'unset(_export_changed)',
    'unset(_export_parts)',
  ];

  return [
    ...onlyIf(`EXISTS ${installed}`, removeStale),
    ...context.copy({ type: 'FILE', files: [main] }),
    ...exportedConfigurations(rule).flatMap((config) =>
      onlyIf(isConfiguration([config]), [
        ...context.copy({ type: 'FILE', files: [stagedExportFile(rule, config)] }),
        ...installListings(context, rule, config),
      ]),
    ),
  ];
}

export function codeFor(context: RuleContext, rule: PlacedRule): Lines {
  switch (rule.kind) {
    case 'files':
      return installFiles(context, rule);
    case 'code':
      return runCode(context, rule);
    case 'target':
      return installTarget(context, rule);
    case 'fileSet':
      return installFileSet(context, rule);
    case 'compiledModules':
      return installCompiledModules(context, rule);
    case 'export':
      return installExport(context, rule);
    case 'runtimeDependencies':
      return installRuntimeDependencies(context, rule);
  }
}
