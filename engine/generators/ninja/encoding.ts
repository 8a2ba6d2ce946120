// The bytes of a Ninja file on Windows, where two parts of it may need a code page.
import { isAscii } from '../../host/bytes.ts';
import { memoizeShared } from '../../plan/memoize.ts';
import type { Planner } from '../../plan/planner.ts';

/** Ninja uses UTF-8 from version 1.11 and Windows 10 1903 on. Earlier versions lack the tool that says so. */
const ninjaReadsUtf8 = memoizeShared(({ host, project }: Planner): boolean => {
  const question = [project.root.variables.text('CMAKE_MAKE_PROGRAM'), '-t', 'wincodepage'];
  return host.processes.run({ commands: [question] }).stdout.includes('UTF-8');
});

export function forHostsNinja(planner: Planner, manifest: string | Buffer): string | Buffer {
  if (!planner.host.paths.windows) return manifest;
  const { codePages } = planner.host.machine;
  const encoded = (line: string): string => {
    if (isAscii(line)) return line;
    // Ninja looks for these very bytes in the output of cl, which writes in the console's code page.
    if (line.startsWith('  msvc_deps_prefix = ')) return codePages.encode(line, 'console');
    return ninjaReadsUtf8(planner) ? line : codePages.encode(line, 'ansi');
  };
  const text = typeof manifest === 'string' ? manifest : manifest.toString('latin1');
  return isAscii(text) ? manifest : text.split('\n').map(encoded).join('\n');
}
