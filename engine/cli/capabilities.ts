// `mortise -E capabilities`, by which editors learn what they may ask for.
import { cmakeVersion, objectVersions } from '../generators/file-api/kinds.ts';
import { generators } from '../generators/index.ts';
import { platformNames } from '../toolchain/discovery/visual-studio.ts';
import { UsageError } from '../language/errors.ts';

export function capabilitiesJson(args: readonly string[]): string {
  if (args.length > 0) throw new UsageError('-E capabilities takes no arguments.');
  return JSON.stringify({
    debugger: true,
    fileApi: { requests: Object.entries(objectVersions).map(([kind, version]) => ({ kind, version: [version] })) },
    generators: generators.map(({ capabilities: { name, supportsPlatform, supportsToolset } }) => ({
      extraGenerators: [],
      name,
      platformSupport: supportsPlatform,
      ...(supportsPlatform && { supportedPlatforms: platformNames }),
      toolsetSupport: supportsToolset,
    })),
    serverMode: false,
    tls: true,
    version: cmakeVersion,
  });
}
