// In an instrumented tree, each command of the build runs through a launcher that records it.
import type { Role } from '../instrumentation/data.ts';
import type { ResolvedTarget } from './resolved-target.ts';

interface Subject {
  readonly role: Role;
  readonly language?: string;
  /** Absolute. A custom command that has some belongs to no one target. */
  readonly outputs?: readonly string[];
}

const languageNames: Readonly<Record<string, string>> = { CXX: 'C++', OBJC: 'Objective-C', OBJCXX: 'Objective-C++' };

/** The launcher with its options, to which more may be added before "--". Undefined without instrumentation. */
export function recordingLauncherOf(
  { planner, target, config }: ResolvedTarget,
  { role, language, outputs = [] }: Subject,
): string | undefined {
  const { project, shell, host } = planner;
  if (!project.isInstrumented) return undefined;
  const words = [
    '--config',
    config,
    ...(role === 'custom' && outputs.length > 0 ? [] : ['--target', target.name]),
    ...(language ? ['--language', languageNames[language] ?? language] : []),
    ...outputs.flatMap((path) => ['--output', path]),
  ];
  return [
    shell.quotePath(host.installation.command),
    '-E instrument',
    shell.quote(project.binaryDirectory),
    role,
    ...words.map(shell.quote),
  ].join(' ');
}
