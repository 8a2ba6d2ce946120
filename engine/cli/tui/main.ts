// Starts a service, and runs the terminal editor as its client.
import type { ServiceOptions } from '../../service/context.ts';
import { reasonFor, Refusal } from '../../service/refusal.ts';
import { Service } from '../../service/service.ts';
import { versionText } from '../version.ts';
import { Client } from './client.ts';
import { Editor } from './editor.ts';
import { applyOptions, parseEditorOptions, usage } from './options.ts';
import { Screen } from './screen.ts';

async function edit(serviceOptions: ServiceOptions, args: readonly string[], hasTerminal: boolean): Promise<number> {
  const options = parseEditorOptions(args);
  if (options.launch.help || options.launch.version) {
    process.stdout.write(options.launch.help ? usage : versionText('ccmake'));
    return 0;
  }
  if (!hasTerminal) throw new Refusal('This needs a terminal. Without one, use mortise -D or mortise-gui.');
  const service = new Service(serviceOptions, options.launch);
  try {
    const client = new Client(service);
    await applyOptions(client, options);
    const screen = new Screen();
    const { code, farewell } = await new Editor(client, screen).run().finally(() => screen.close());
    process.stdout.write(farewell);
    return code;
  } finally {
    await service.close();
  }
}

/** Resolves to the exit code. */
export function runEditor(options: ServiceOptions, args: readonly string[], hasTerminal: boolean): Promise<number> {
  return edit(options, args, hasTerminal).catch((error: unknown) => {
    console.error(`mortise-tui: ${reasonFor(error)}`);
    return 1;
  });
}
