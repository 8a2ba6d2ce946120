// Reads the tests of a build tree.
import type { Host } from '../host/host.ts';
import type { EngineListener } from '../language/diagnostics.ts';
import { Reporter } from '../language/reporter.ts';
import { readSuite } from '../testing/read-suite.ts';
import type { Suite } from '../testing/suite.ts';
import { createScriptEngine } from './create-engine.ts';
import { guard } from './guard.ts';

/** Undefined after a diagnostic. */
export function loadSuite(
  host: Host,
  listener: EngineListener,
  directory: string,
  configuration: string,
): Suite | undefined {
  if (configuration) host.environment.set('CMAKE_CONFIG_TYPE', configuration);
  const reporter = new Reporter(listener);
  const engine = createScriptEngine(host, reporter, directory);
  let suite: Suite | undefined;
  const succeeded = guard(reporter, () => (suite = readSuite(engine, directory, configuration)));
  engine.finish();
  return succeeded ? suite : undefined;
}
