// The targets of a build system, as a front end lists them.
import type { BuildSystem } from '../generators/build-system.ts';
import type { TargetSummary } from './requests.ts';

export function summarizeTargets({ planner, configurations }: BuildSystem): TargetSummary[] {
  return [...(configurations[0]?.targets.keys() ?? [])].map((target) => {
    const files = target.hasArtifact
      ? configurations.map(({ config }) => [config, planner.artifacts(target, config).main.path])
      : [];
    return { name: target.name, type: target.type, files: Object.fromEntries(files) };
  });
}
