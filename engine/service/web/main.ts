// Runs the service for a browser until the process is told to end.
import type { ServiceOptions } from '../context.ts';
import type { LaunchOptions } from '../launch.ts';
import { Service } from '../service.ts';
import { serve } from './server.ts';

export async function runWebService(options: ServiceOptions, launch: LaunchOptions): Promise<void> {
  const service = new Service(options, launch);
  const server = await serve(service, launch.port);
  console.log(`Mortise is at ${server.url}`);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.once(signal, () => {
      server.close();
      void service.close().finally(() => process.exit(0));
    });
  }
}
