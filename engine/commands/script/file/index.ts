// file().
import { templateSubcommands } from '../configure-file.ts';
import { dispatcher } from '../subcommands.ts';
import { globs } from './glob.ts';
import { readingSubcommands } from './reading.ts';
import { strings } from './strings.ts';
import { writingSubcommands } from './writing.ts';

export const file = dispatcher('file', {
  ...readingSubcommands,
  ...writingSubcommands,
  ...templateSubcommands,
  STRINGS: strings,
  GLOB: globs('GLOB'),
  GLOB_RECURSE: globs('GLOB_RECURSE'),
});
