// The experimental features of CMake that Mortise has.
import type { Engine } from '../../model/engine.ts';

/** By giving `key` to CMAKE_EXPERIMENTAL_<name>, a project accepts that the feature may change. */
const experiments: Readonly<Partial<Record<string, { key: string; title: string }>>> = {
  EXPORT_PACKAGE_DEPENDENCIES: { key: '1942b4fa-b2c5-4546-9385-83f254070067', title: 'Exporting package dependencies' },
  MAPPED_PACKAGE_INFO: { key: 'ababa1b5-7099-495f-a9cd-e22d38f274f2', title: 'Installing exports as .cps files' },
};

/** Whether the project has opted in. If so, it hears once that this is an experiment. */
export function joinsExperiment(engine: Engine, name: string): boolean {
  const experiment = experiments[name];
  if (!experiment || engine.variables.get(`CMAKE_EXPERIMENTAL_${name}`) !== experiment.key) return false;
  if (engine.reporter.isFirstTime(experiment.key))
    engine.warning(`${experiment.title} is experimental, and may change.`, 'author');
  return true;
}
