// The shared schemes that XCODE_GENERATE_SCHEME asks for, with the XCODE_SCHEME_* properties in them.
import { upperCase } from '../../host/bytes.ts';
import { isOff, isOn } from '../../language/truth.ts';
import type { Planner } from '../../plan/planner.ts';
import { element, formatElement, type Attributes, type XmlNode } from '../xml.ts';
import { targetIdentifierOf, upgradeVersionIn, type XcodeProject } from './project-file.ts';
import type { XcodeTarget } from './project-model.ts';

/** By the end of XCODE_SCHEME_<name>: the attribute of the launch action that it turns on. */
const switches: Readonly<Record<string, string>> = {
  ADDRESS_SANITIZER: 'enableAddressSanitizer',
  ADDRESS_SANITIZER_USE_AFTER_RETURN: 'enableASanStackUseAfterReturn',
  THREAD_SANITIZER: 'enableThreadSanitizer',
  THREAD_SANITIZER_STOP: 'stopOnEveryThreadSanitizerIssue',
  UNDEFINED_BEHAVIOUR_SANITIZER: 'enableUBSanitizer',
  UNDEFINED_BEHAVIOUR_SANITIZER_STOP: 'stopOnEveryUBSanitizerIssue',
  DISABLE_MAIN_THREAD_CHECKER: 'disableMainThreadChecker',
  MAIN_THREAD_CHECKER_STOP: 'stopOnEveryMainThreadCheckerIssue',
};

/** Likewise, the diagnostics that work through the program's environment. */
const diagnostics: Readonly<Record<string, readonly [key: string, value: string]>> = {
  MALLOC_SCRIBBLE: ['MallocScribble', ''],
  MALLOC_GUARD_EDGES: ['MallocGuardEdges', ''],
  GUARD_MALLOC: ['DYLD_INSERT_LIBRARIES', '/usr/lib/libgmalloc.dylib'],
  ZOMBIE_OBJECTS: ['NSZombieEnabled', 'YES'],
  MALLOC_STACK: ['MallocStackLogging', ''],
  DYNAMIC_LINKER_API_USAGE: ['DYLD_PRINT_APIS', ''],
  DYNAMIC_LIBRARY_LOADS: ['DYLD_PRINT_LIBRARIES', ''],
};

const captureModes: Readonly<Record<string, string>> = { METAL: '1', DISABLED: '3' };

const debugging = {
  selectedDebuggerIdentifier: 'Xcode.DebuggerFoundation.Debugger.LLDB',
  selectedLauncherIdentifier: 'Xcode.DebuggerFoundation.Launcher.LLDB',
};

export function hasScheme({ resolved, directory }: XcodeTarget): boolean {
  return resolved
    ? resolved.properties.isOn('XCODE_GENERATE_SCHEME')
    : directory.variables.isOn('CMAKE_XCODE_GENERATE_SCHEME');
}

/** Nothing when the list is empty. */
function listElement(name: string, members: readonly XmlNode[]): XmlNode[] {
  return members.length > 0 ? [element(name, {}, members)] : [];
}

class SchemeWriter {
  constructor(
    private readonly planner: Planner,
    private readonly project: XcodeProject,
    private readonly target: XcodeTarget,
  ) {}

  format(): string {
    const actions = [
      this.buildAction(),
      this.testAction(),
      this.launchAction(),
      element(
        'ProfileAction',
        { buildConfiguration: this.configuration('Release'), shouldUseLaunchSchemeArgsEnv: 'YES', ...this.running() },
        this.runnable(),
      ),
      element('AnalyzeAction', { buildConfiguration: this.configuration('Debug') }),
      element('ArchiveAction', { buildConfiguration: this.configuration('Release'), revealArchiveInOrganizer: 'YES' }),
    ];
    const scheme = element(
      'Scheme',
      { LastUpgradeVersion: upgradeVersionIn(this.project.top), version: '1.3' },
      actions,
    );
    return `<?xml version="1.0" encoding="UTF-8"?>\n${formatElement(scheme)}\n`;
  }

  /** XCODE_SCHEME_<name>, evaluated. Undefined when it is unset or empty. */
  private value(name: string): string | undefined {
    return this.target.resolved?.evaluatedProperty(`XCODE_SCHEME_${name}`) || undefined;
  }

  private list(name: string): string[] {
    return this.target.resolved?.evaluatedList(`XCODE_SCHEME_${name}`) ?? [];
  }

  private configuration(wanted: string): string {
    const { configurations } = this.planner.project;
    return configurations.includes(wanted) ? wanted : configurations[0]!;
  }

  private reference(target = this.target): XmlNode {
    const { project, planner } = this;
    // A container's path starts at the project's own folder, which is that of the sources.
    const container = planner.host.paths.relative(
      project.top.sourceDirectory,
      `${project.top.binaryDirectory}/${project.name}.xcodeproj`,
    );
    return element('BuildableReference', {
      BuildableIdentifier: 'primary',
      BlueprintIdentifier: targetIdentifierOf(target),
      BuildableName: target.product?.fileName ?? target.name,
      BlueprintName: target.name,
      ReferencedContainer: `container:${container}`,
    });
  }

  private runnable(): XmlNode[] {
    const FilePath = this.value('EXECUTABLE');
    const isProgram = this.target.resolved?.target.type === 'EXECUTABLE';
    if (isProgram && !FilePath)
      return [element('BuildableProductRunnable', { runnableDebuggingMode: '0' }, [this.reference()])];
    const other = FilePath ? [element('PathRunnable', { runnableDebuggingMode: '0', FilePath })] : [];
    return [...other, element('MacroExpansion', {}, [this.reference()])];
  }

  private running(): Attributes {
    const folder =
      this.value('WORKING_DIRECTORY') ??
      (this.target.resolved?.evaluatedProperty('DEBUGGER_WORKING_DIRECTORY') || undefined);
    return {
      useCustomWorkingDirectory: folder ? 'YES' : 'NO',
      customWorkingDirectory: folder,
      debugDocumentVersioning: isOn(this.value('DEBUG_DOCUMENT_VERSIONING') ?? 'ON') ? 'YES' : 'NO',
    };
  }

  private buildAction(): XmlNode {
    const purposes = ['Testing', 'Running', 'Profiling', 'Archiving', 'Analyzing'].map((name) => [
      `buildFor${name}`,
      'YES',
    ]);
    const entry = element('BuildActionEntry', Object.fromEntries(purposes), [this.reference()]);
    return element('BuildAction', { parallelizeBuildables: 'YES', buildImplicitDependencies: 'YES' }, [
      element('BuildActionEntries', {}, [entry]),
    ]);
  }

  /** It runs the bundles that xctest_add_bundle() made for the target. */
  private testAction(): XmlNode {
    const tests = this.project.targets.filter(
      ({ resolved }) =>
        resolved?.properties.isOn('XCTEST') && resolved.properties.get('XCTEST_TESTEE') === this.target.name,
    );
    const attributes = {
      buildConfiguration: this.value('TEST_CONFIGURATION') ?? this.configuration('Debug'),
      ...debugging,
      customLLDBInitFile: this.value('LLDB_INIT_FILE'),
      shouldUseLaunchSchemeArgsEnv: 'YES',
    };
    const testables = tests.map((test) => element('TestableReference', { skipped: 'NO' }, [this.reference(test)]));
    return element('TestAction', attributes, [element('Testables', {}, testables)]);
  }

  private launchAction(): XmlNode {
    const isTurnedOn = ([name]: readonly [string, unknown]): boolean => isOn(this.value(name));
    const capture = this.value('ENABLE_GPU_FRAME_CAPTURE_MODE');
    const attributes = {
      buildConfiguration: this.value('LAUNCH_CONFIGURATION') ?? this.configuration('Debug'),
      ...debugging,
      customLLDBInitFile: this.value('LLDB_INIT_FILE'),
      launchStyle: this.value('LAUNCH_MODE') === 'WAIT' ? '1' : '0',
      ...this.running(),
      ...Object.fromEntries(
        Object.entries(switches)
          .filter(isTurnedOn)
          .map(([, attribute]) => [attribute, 'YES']),
      ),
      debugAsWhichUser: isOn(this.value('DEBUG_AS_ROOT')) ? 'root' : undefined,
      enableGPUFrameCaptureMode: capture && (captureModes[upperCase(capture)] ?? capture),
      // Despite its name, 1 turns the validation off.
      enableGPUValidationMode: isOff(this.value('ENABLE_GPU_API_VALIDATION') ?? 'ON') ? '1' : undefined,
      enableGPUShaderValidationMode: isOn(this.value('ENABLE_GPU_SHADER_VALIDATION')) ? '2' : undefined,
      ignoresPersistentStateOnLaunch: 'NO',
      debugServiceExtension: 'internal',
      allowLocationSimulation: 'YES',
    };
    const args = this.list('ARGUMENTS').map((argument) =>
      element('CommandLineArgument', { argument, isEnabled: 'YES' }),
    );
    const variables = this.list('ENVIRONMENT').map((assignment) => {
      const [key, value = ''] = assignment.split(/=(.*)/s, 2);
      return element('EnvironmentVariable', { key, value, isEnabled: 'YES' });
    });
    const options = Object.entries(diagnostics)
      .filter(isTurnedOn)
      .map(([, [key, value]]) => element('AdditionalOption', { key, value, isEnabled: 'YES' }));
    return element('LaunchAction', attributes, [
      ...this.runnable(),
      ...listElement('CommandLineArguments', args),
      ...listElement('EnvironmentVariables', variables),
      ...listElement('AdditionalOptions', options),
    ]);
  }
}

export function formatScheme(planner: Planner, project: XcodeProject, target: XcodeTarget): string {
  return new SchemeWriter(planner, project, target).format();
}
