// The pages of CMake's manual, which come with the module library. All text here is byte strings.
import type { Host } from '../../host/host.ts';
import { directoryOf } from '../../host/paths.ts';

const chapters = 'command variable module prop_tgt prop_dir prop_sf prop_test prop_gbl envvar policy generator manual';

/** Such as "command/add_library". */
export function manualTopics({ files, installation }: Host): string[] {
  return chapters.split(' ').flatMap((chapter) =>
    files
      .list(`${installation.root}/Help/${chapter}`)
      .flatMap(({ name }) => (name.endsWith('.rst') ? [`${chapter}/${name.slice(0, -4)}`] : []))
      .sort(),
  );
}

/** Pages draw on shared passages, and on the comments that open the modules. */
function withInclusions(host: Host, file: string): string {
  const text = host.files.readIfPresent(file) ?? '';
  if (file.endsWith('.cmake'))
    return [...text.matchAll(/^#\[(=*)\[\.rst:\r?\n(.*?)^#?\]\1\]/gms)].map((m) => m[2]).join('\n');
  return text.replace(/^\.\. (?:include|cmake-module):: (.+)$/gm, (_, name: string) => {
    const base = name.startsWith('/') ? `${host.installation.root}/Help` : directoryOf(file);
    return withInclusions(host, host.paths.normalize(`${base}/${name}`));
  });
}

/** In reStructuredText. Undefined when there is no such page. */
export function manualPage(host: Host, topic: string): string | undefined {
  if (!manualTopics(host).includes(topic)) return undefined;
  return withInclusions(host, `${host.installation.root}/Help/${topic}.rst`);
}
