// cmake_file_api(), by which a project asks for File API replies.
import { ProjectQueries } from '../../generators/file-api/queries.ts';
import { hasVersion } from '../../generators/file-api/kinds.ts';
import { CommandError } from '../../language/errors.ts';
import { Signature } from '../../language/signature.ts';
import type { Engine } from '../../model/engine.ts';

const signature = new Signature({
  API_VERSION: 'value',
  CODEMODEL: 'list',
  CACHE: 'list',
  CMAKEFILES: 'list',
  TOOLCHAINS: 'list',
});
const kinds = [
  ['CODEMODEL', 'codemodel'],
  ['CACHE', 'cache'],
  ['CMAKEFILES', 'cmakeFiles'],
  ['TOOLCHAINS', 'toolchains'],
] as const;

export function cmakeFileApi(engine: Engine, args: string[]): void {
  if (args[0] !== 'QUERY')
    throw new CommandError('The form is\n  cmake_file_api(QUERY API_VERSION 1 <kind> <version>...)');
  const options = signature.parseStrictly(args, 1);
  if (options.API_VERSION !== '1') throw new CommandError('API_VERSION must be given, and must be 1.');
  for (const [keyword, kind] of kinds) {
    const versions = options[keyword]?.map((text) => {
      const [, major, minor = 0] = /^(\d+)(?:\.(\d+))?$/.exec(text) ?? [];
      if (major === undefined) throw new CommandError(`"${text}" is no version. ${keyword} takes <major>[.<minor>].`);
      return { major: Number(major), minor: Number(minor) };
    });
    if (!versions) continue;
    if (!versions.some((version) => hasVersion(kind, version)))
      throw new CommandError(
        `Mortise has none of these versions of ${keyword}. "mortise -E capabilities" lists its own.`,
      );
    engine.state(ProjectQueries).kinds.add(kind);
  }
}
