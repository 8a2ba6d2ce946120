// The entry point of the small bundle that the launcher tries first for -E.
import { toBytes } from '../../host/bytes.ts';
import { NodeHost } from '../../host/node/node-host.ts';
import { hasTool, runTool } from './index.ts';

const words = process.argv.slice(3).map(toBytes);
if (hasTool(words[0] ?? '')) process.exit(runTool(new NodeHost({ libraryDirectory: __dirname }), words));
