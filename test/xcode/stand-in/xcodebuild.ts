// Stands in for xcodebuild. It builds from nothing but what a project says, and shares no code with the generator.
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { Project } from './project.ts';
import { TargetBuild } from './target-build.ts';
import { Runner } from './tasks.ts';

const text = { type: 'string' } as const;
const flag = { type: 'boolean' } as const;

const { values: options, positionals } = parseArgs({
  // Its long options have one dash.
  args: process.argv.slice(2).map((word) => word.replace(/^-(?=\w)/, '--')),
  allowPositionals: true,
  options: {
    project: text,
    workspace: text,
    scheme: text,
    configuration: text,
    sdk: text,
    destination: text,
    jobs: text,
    version: flag,
    parallelizeTargets: flag,
    hideShellScriptEnvironment: flag,
    showBuildSettings: flag,
    target: { type: 'string', multiple: true },
  },
});

function openProject(): Project {
  const assignments = positionals.filter((word) => word.includes('=')).map((word) => word.split(/=(.*)/s, 2));
  const overrides = { ...Object.fromEntries(assignments), ...(options.sdk && { SDKROOT: options.sdk }) };
  const folder = options.project ?? fs.readdirSync('.').find((name) => name.endsWith('.xcodeproj'))!;
  return new Project(path.resolve(folder), options.configuration, overrides);
}

/** Of those that could come next, the last is built first, which shows up a missing dependency. */
function inBuildOrder(targets, ordered = new Set(), path = []) {
  for (const target of [...targets].reverse().filter((each) => !ordered.has(each))) {
    if (path.includes(target)) throw new Error(`Cycle in dependencies of '${target.name}'`);
    inBuildOrder(
      target.dependencies.map((dependency) => dependency.target),
      ordered,
      [...path, target],
    );
    ordered.add(target);
  }
  return ordered;
}

function main(): void {
  if (options.version)
    return console.log(`Xcode ${process.env.STAND_IN_XCODE_VERSION ?? '16.2'}\nBuild version 16C5032a`);
  console.log(`Command line invocation:\n    xcodebuild ${process.argv.slice(2).join(' ')}`);
  const project = openProject();
  const names = options.scheme ? [options.scheme] : options.target;
  const targets = names?.map((name) => project.targetNamed(name)) ?? [project.root.targets[0]];
  const scope = project.scopeOf(targets[0]);
  if (options.showBuildSettings)
    return console.log(
      scope
        .names()
        .map((name) => `    ${name} = ${scope.text(name)}`)
        .join('\n'),
    );
  const records = path.resolve(project.sourceRoot, scope.text('SYMROOT'), 'XCBuildData');
  const runner = new Runner(project.sourceRoot, records);
  const action = positionals.includes('clean') ? 'clean' : 'build';
  for (const target of inBuildOrder(targets)) new TargetBuild(project, target, runner)[action]();
  console.log(`\n** ${action.toUpperCase()} SUCCEEDED **`);
}

try {
  main();
} catch (error) {
  console.error(`error: ${(error as Error).message}\n** BUILD FAILED **`);
  process.exitCode = 65;
}
