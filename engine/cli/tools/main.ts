// The entry point of the small bundle that the launcher tries first for -E.
import { commandDirectory, keepIgnoringSignals, ownArguments } from '../../host/node/handover.ts';
import { NodeHost } from '../../host/node/node-host.ts';
import { hasTool, runTool } from './index.ts';

const words = ownArguments().slice(1);
if (hasTool(words[0] ?? '')) {
  keepIgnoringSignals();
  process.exit(runTool(new NodeHost({ libraryDirectory: __dirname, commandDirectory: commandDirectory() }), words));
}
