// The instrumentation of one configure step, and of the generate step that follows it.
import { ProjectInstrumentation } from '../commands/targets/instrumentation.ts';
import type { Host } from '../host/host.ts';
import { buildToolHooks, writeGeneratedQueries } from '../instrumentation/queries.ts';
import { commandText, Recorder, type Moment } from '../instrumentation/recorder.ts';
import { formatJson, type JsonValue } from '../language/json.ts';
import type { Engine } from '../model/engine.ts';

function contentOf(engine: Engine): JsonValue {
  const { project } = engine;
  const targets = [...project.targets.values()]
    .filter(({ isCompiled, isImported }) => isCompiled && !isImported)
    .map(({ name, type, properties }): [string, JsonValue] => [
      name,
      new Map<string, JsonValue>(Object.entries({ type, labels: properties.list('LABELS') })),
    ]);
  return new Map<string, JsonValue>([
    ['project', project.root.variables.text('CMAKE_PROJECT_NAME')],
    ['custom', engine.state(ProjectInstrumentation).customContent],
    ['targets', new Map(targets)],
  ]);
}

export class InstrumentedRun {
  /** Without a load, since the project has yet to say whether it wants one recorded. */
  private readonly start: Moment;
  private configured: { readonly recorder: Recorder; readonly at: Moment } | undefined;

  constructor(private readonly host: Host) {
    this.start = { time: host.clock.now() };
  }

  /** Takes in the queries, once the project has been read. */
  afterConfigure(engine: Engine): void {
    const { host } = this;
    const { project, reporter } = engine;
    if (project.generator?.composesCommands) {
      if (engine.state(ProjectInstrumentation).queries.length === 0) return;
      reporter.warning(
        `cmake_instrumentation() records nothing with the ${project.generator.name} generator. Use Ninja or Make.`,
      );
      return;
    }
    writeGeneratedQueries(host, project.binaryDirectory, engine.state(ProjectInstrumentation).queries);
    const recorder = Recorder.of(host, project.binaryDirectory, (stream, text) => reporter.write(stream, text));
    if (!recorder) return;
    project.isInstrumented = true;
    this.configured = { recorder, at: recorder.now() };
    for (const hook of buildToolHooks.filter((each) => recorder.query.hooks.includes(each))) {
      const advice = `Use ${hook.replace('Build', 'CMakeBuild')}, which runs in each build that Mortise starts.`;
      reporter.warning(`Mortise does not support the instrumentation hook ${hook}, so it never runs. ${advice}`);
    }
  }

  afterGenerate(engine: Engine): void {
    if (!this.configured) return;
    const { recorder, at } = this.configured;
    const { sourceDirectory, binaryDirectory } = engine.project;
    const command = commandText([this.host.installation.command, '-S', sourceDirectory, '-B', binaryDirectory]);
    recorder.recordContent(formatJson(contentOf(engine)));
    recorder.record({ role: 'configure', command, workingDir: binaryDirectory }, 0, this.start, at);
    recorder.record({ role: 'generate', command, workingDir: binaryDirectory }, 0, at);
    recorder.reach('postGenerate');
  }
}
