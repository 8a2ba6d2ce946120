// Recognizes a question that a tool answers from its own program file alone, so that the answer can be kept.
import type { Host } from '../../host/host.ts';
import { nameOf } from '../../host/paths.ts';
import type { ProcessRequest } from '../../host/processes.ts';
import type { Engine } from '../../model/engine.ts';

const tool = /(?:^|-)(?:ld(?:\.\w+)?|lld|mold|ninja|pkg-config|pkgconf|git|perl[\d.]*)$/;
const question = /^(?:-v|--version|-V:version|--help|--push-state --pop-state)$/;
/** These standard modules ask for their tool's version at every find_package(). */
const finderQuestions = Object.entries({ Git: '--version', PkgConfig: '--version', Perl: '-V:version' });

export function isSelfDescription({ files }: Host, { commands, onOutput }: ProcessRequest): boolean {
  const [program = '', ...args] = commands[0]!;
  if (commands.length > 1 || onOutput || !question.test(args.join(' ')) || !tool.test(nameOf(program))) return false;
  // A version manager links each tool's name to its own program, which then picks a version by other files.
  return tool.test(nameOf(files.realPath(program) ?? ''));
}

export function isFinderQuestion({ host, invocation }: Engine, request: ProcessRequest): boolean {
  const isAsked = finderQuestions.some(
    ([name, option]) =>
      invocation?.file === `${host.installation.root}/Modules/Find${name}.cmake` &&
      request.commands[0]!.at(-1) === option,
  );
  return isAsked && isSelfDescription(host, request);
}
