// Packages a build tree.
import type { Host } from '../host/host.ts';
import type { EngineListener } from '../language/diagnostics.ts';
import { Reporter } from '../language/reporter.ts';
import type { EngineOptions } from '../model/options.ts';
import { makePackages, type PackageRequest } from '../packaging/index.ts';
import { createScriptEngine } from './create-engine.ts';
import { guard } from './guard.ts';

/** False after a diagnostic. The status lines of scripts are passed on only when `isVerbose`. */
export function packageTree(
  host: Host,
  listener: EngineListener,
  request: PackageRequest & { readonly isVerbose?: boolean; readonly options?: EngineOptions },
): boolean {
  const reporter = new Reporter((event) => {
    if (request.isVerbose || event.type !== 'output' || !event.text.startsWith('-- ')) listener(event);
  });
  return guard(reporter, () =>
    makePackages(() => createScriptEngine(host, reporter, host.workingDirectory, request.options), request),
  );
}
