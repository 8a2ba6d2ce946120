// Xcode projects on the imitated Mac, and what the stand-in for xcodebuild makes of them.
import { beforeAll } from 'vitest';
import { mac } from '../apple/support.ts';
import { mortise, run, succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';
import { installXcode } from './stand-in/install.ts';
import { readProject } from './stand-in/project.ts';

export { loadCommandsOf, mac, macTest, tool } from '../apple/support.ts';

beforeAll(() => mac.root && installXcode(mac));

export function xcodeProject(lists, files = {}, options = {}) {
  const sample = project(lists, files, { generator: 'Xcode', ...options });
  const onMac = (args, env = {}) => mortise(args, { env: { ...mac.env, ...env } });
  return {
    ...sample,
    onMac,
    configure: (...args) => onMac([...sample.configureArguments, ...args]),
    make: (...args) => onMac(['--build', sample.build, ...args]),
    xcodebuild: (...args) => succeeds(run('xcodebuild', args, { cwd: sample.build, env: mac.env })).stdout,
    open: (name = 'sample') => readProject(`${sample.build}/${name}.xcodeproj`),
  };
}

export function named(objects, name) {
  return objects.find((each) => each.name === name);
}

export function settingsOf(owner, config = 'Debug') {
  return named(owner.buildConfigurationList.buildConfigurations, config).buildSettings;
}
