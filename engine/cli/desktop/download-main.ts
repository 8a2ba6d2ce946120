// Runs the installer of Electron's package, which is named by the argument. Left alone, it says only "fetch failed".
import { createRequire } from 'node:module';

function rootCauseOf(error: Error): string {
  const inner: unknown = error instanceof AggregateError ? error.errors[0] : error.cause;
  return inner instanceof Error ? rootCauseOf(inner) : error.message;
}

const plainFetch = globalThis.fetch;
globalThis.fetch = (address, options) =>
  plainFetch(address, options).catch((error: Error) => {
    throw new Error(`${new URL(String(address)).host}: ${rootCauseOf(error)}`);
  });

createRequire(__filename)(process.argv[2]!);
