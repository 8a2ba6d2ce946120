// file().
import { installFileSubcommands } from '../../install/file-subcommands.ts';
import { templateSubcommands } from '../configure-file.ts';
import { dispatcher } from '../subcommands.ts';
import { archiveSubcommands } from './archives.ts';
import { globs } from './glob.ts';
import { lock } from './lock.ts';
import { readingSubcommands } from './reading.ts';
import { strings } from './strings.ts';
import { transferSubcommands } from './transfers.ts';
import { writingSubcommands } from './writing.ts';

export const file = dispatcher('file', {
  ...installFileSubcommands,
  ...readingSubcommands,
  ...writingSubcommands,
  ...templateSubcommands,
  ...archiveSubcommands,
  ...transferSubcommands,
  LOCK: lock,
  STRINGS: strings,
  GLOB: globs('GLOB'),
  GLOB_RECURSE: globs('GLOB_RECURSE'),
});
