// What mends a fault that the engine itself reports. A message names no option: the command line adds the one that
// does it, and the window shows a button.

export type Remedy =
  | { readonly kind: 'define'; readonly name: string; readonly value: string }
  /** The tree cannot go on with its cache. `generator` is the one that was asked for in place of its own. */
  | { readonly kind: 'startAfresh'; readonly generator?: string; readonly needsSources?: boolean }
  /** The project refuses to be built among its sources. */
  | { readonly kind: 'buildElsewhere'; readonly sourceDirectory: string; readonly buildDirectory: string }
  /** CMAKE_MAKE_PROGRAM names a program that is not there. */
  | { readonly kind: 'findBuildTool' }
  /** `entry` is CMAKE_C_COMPILER or its like. */
  | { readonly kind: 'chooseCompiler'; readonly entry: string }
  | { readonly kind: 'chooseGenerator' }
  /** The generator has no use for the tree's platform, toolset or instance. `option` is how a command line gives it. */
  | { readonly kind: 'dropChoice'; readonly what: 'platform' | 'toolset' | 'instance'; readonly option: string }
  | { readonly kind: 'configure'; readonly buildDirectory: string }
  | { readonly kind: 'readPolicy'; readonly policy: string };

/** Such a message may pass through the project, as with cmake_policy(GET_WARNING), so its words carry the remedy. */
export function policyPage(policy: string): string {
  return `the manual's page on ${policy}`;
}

export function remedyInWords(message: string): Remedy | undefined {
  const policy = /the manual's page on (CMP\d{4})/.exec(message)?.[1];
  return policy === undefined ? undefined : { kind: 'readPolicy', policy };
}

/** Undefined when the message says all that is needed. */
export function onCommandLine(remedy: Remedy): string | undefined {
  switch (remedy.kind) {
    case 'define':
      return `To do that, pass -D${remedy.name}=${remedy.value}.`;
    case 'buildElsewhere':
      return `Give it a build folder of its own:\n  mortise -S ${remedy.sourceDirectory} -B ${remedy.buildDirectory}`;
    case 'findBuildTool':
      return 'Configure with -UCMAKE_MAKE_PROGRAM to look for it again, or with -DCMAKE_MAKE_PROGRAM=<file>.';
    case 'startAfresh':
      if (remedy.needsSources) return 'To do that, pass -S <sources> --keep-choices.';
      return 'To start afresh, pass --keep-choices, or --fresh to drop your choices too.';
    case 'dropChoice':
      return `To do that, pass --fresh and leave out ${remedy.option}.`;
    case 'configure':
      return `To do that, run\n  mortise -S <sources> -B ${remedy.buildDirectory}`;
    case 'readPolicy':
      return `"mortise --help-policy ${remedy.policy}" prints that page.`;
    case 'chooseCompiler':
    case 'chooseGenerator':
      return undefined;
  }
}
