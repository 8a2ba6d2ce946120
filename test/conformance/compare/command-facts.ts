// The commands that a configured tree would run, as Ninja and ctest themselves list them.
import path from 'node:path';
import { referenceProgram, run, succeeds } from '../../support/programs.ts';
import type { Fact, FactsByKind } from './facts.ts';

interface Step {
  readonly command: string;
  readonly file: string;
  readonly output: string;
}

const compiledFile = /\.(o|obj|res|gch|pch)$/;
export const linkingTool = /^\S*(cc|c\+\+|g\+\+|clang\S*|gfortran|f95|ar|ranlib|llvm-lib|\/lib|ld64\.lld)(-\d+)? /;

/** Without what generators are free to do differently: dependency files, the folders of objects, and quoting. */
export function essenceOf(command: string): string {
  // To MSVC, -MD and -MT choose the run-time library.
  const depfileFlags = command.includes(' /Fo') ? / -clang:-M\S+/g : / -M[TF] \S+| -MD \S+\.d\b| -MD\b| -clang:-M\S+/g;
  return command
    .replace(depfileFlags, '')
    .replace(/ -(?:Wl,|Xlinker )--dependency-file=\S+/g, '')
    .replace(/\S*\/([^/\s]+\.(?:o|obj|res))\b/g, '$1')
    .replace(/["\\]/g, '')
    .replace(/\s+/g, ' ')
    .trim();
}

export function toolCommands(build: string): FactsByKind {
  const steps = JSON.parse(
    succeeds(run('ninja', ['-C', build, '-t', 'compdb'], { encoding: 'latin1' })).stdout,
  ) as Step[];
  const compile: Fact[] = [];
  const link: Fact[] = [];
  for (const { command, file, output } of steps) {
    const target = /([^/]+)\.dir\//.exec(output)?.[1];
    for (const part of command.split('&&').map(essenceOf)) {
      // CMake does not list the headers of a resource script on this host.
      if (part.includes(' -E scan_includes ')) continue;
      const isCompiling = compiledFile.test(output) && (part.includes(' -c ') || /\.(?:rc|asm|nasm)$/.test(file));
      // The source is in the key, where its spelling does not count.
      if (isCompiling) compile.push([`${target}: ${path.resolve(build, file)}`, part.replace(/ -c (-- )?\S+/, '')]);
      else if (/ -E vs_link_\w+ /.test(part)) link.push([output, part.replace(/^.*? -E /, '')]);
      else if (linkingTool.test(part) && !/ -E /.test(part)) link.push([output, part]);
    }
  }
  return { compile, link };
}

export function testFacts(build: string): Fact[] {
  const { stdout } = run(referenceProgram('ctest'), ['--test-dir', build, '--show-only=json-v1']);
  const listing = JSON.parse(stdout || '{"tests":[]}') as { tests: Record<string, unknown>[] };
  return listing.tests.map(({ name, command, properties }) => [String(name), JSON.stringify([command, properties])]);
}
