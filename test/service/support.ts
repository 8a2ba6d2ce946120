// A service with no window.
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { parseLaunchOptions } from '../../engine/service/launch.ts';
import { Service } from '../../engine/service/service.ts';
import { dist, testEnvironment } from '../support/programs.ts';
import { scratch } from '../support/scratch.ts';

export function startService(args = [], { home = scratch(), libraryDirectory = path.join(dist, 'lib') } = {}) {
  const environment = testEnvironment({ XDG_CONFIG_HOME: home, TERM: 'xterm' });
  const service = new Service({ libraryDirectory, environment }, parseLaunchOptions(args));
  onTestFinished(() => service.close());
  const ask = (name, parameters) => service.request(name, parameters);
  return {
    service,
    ask,
    set: (values, type = 'STRING') =>
      ask('edit', { changes: Object.entries(values).map(([name, value]) => [name, { value, type, help: '' }]) }),
    run: (step) => ask('run', { step }).then(() => ask('state')),
  };
}
