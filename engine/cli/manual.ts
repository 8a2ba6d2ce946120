// --help-command and its siblings, which print pages of CMake's manual.
import { lowerCase, strip } from '../host/bytes.ts';
import type { Host } from '../host/host.ts';
import { directoryOf } from '../host/paths.ts';
import { wildcardToRegex } from '../host/wildcards.ts';
import { UsageError } from '../language/errors.ts';
import { didYouMean } from '../language/suggestions.ts';
import type { KitwareProgram } from './version.ts';

/** For each kind of page: its folders, and the manual that gathers all such pages. */
const kinds: Readonly<Record<string, { readonly folders: RegExp; readonly plural?: string }>> = {
  command: { folders: /^command$/, plural: 'commands' },
  module: { folders: /^module$/, plural: 'modules' },
  policy: { folders: /^policy$/, plural: 'policies' },
  property: { folders: /^prop_/, plural: 'properties' },
  variable: { folders: /^variable$/, plural: 'variables' },
  manual: { folders: /^manual$/ },
};

class Manual {
  private readonly root: string;

  constructor(private readonly host: Host) {
    this.root = `${host.installation.root}/Help`;
  }

  /** The names that --help-<kind> takes. */
  list(folders: RegExp): string {
    const names = this.pages(folders).map(({ name, path }) => {
      if (path.includes('/Help/manual/')) return name.replace(/\.(\d)$/, '($1)');
      return /^[^\s.].*$/m.exec(this.host.files.read(path))?.[0] ?? name;
    });
    return `${names.sort().join('\n')}\n`;
  }

  /** `wanted` may hold wildcards. */
  find(folders: RegExp, wanted: string, what: string): string {
    const pages = this.pages(folders);
    const plain = wanted.replace(/[<>]/g, '').replace(/\((\d)\)$/, '.$1');
    const patterns = [plain, lowerCase(plain), `${plain}.[0-9]`].map((each) => wildcardToRegex(each));
    const found = patterns
      .map((pattern) => pages.filter(({ name }) => pattern.test(name)))
      .find(({ length }) => length);
    if (found) return found.map(({ path }) => this.render(path)).join('\n');
    const names = pages.map(({ name }) => name);
    throw new UsageError(`The manual has no ${what} "${wanted}".${didYouMean(plain, names)}`);
  }

  page(name: string): string {
    return this.render(`${this.root}/${name}.rst`);
  }

  private pages(folders: RegExp): { name: string; path: string }[] {
    const { files } = this.host;
    return files
      .list(this.root)
      .filter(({ name }) => folders.test(name))
      .flatMap(({ name: folder }) => files.list(`${this.root}/${folder}`).map(({ name }) => `${folder}/${name}`))
      .filter((path) => path.endsWith('.rst'))
      .sort()
      .map((path) => ({ name: path.slice(path.indexOf('/') + 1, -'.rst'.length), path: `${this.root}/${path}` }));
  }

  /** The page with all that it includes, and without the markup of cross references. */
  private render(path: string): string {
    const substitutions = new Map<string, string>();
    const substitute = (text: string): string =>
      text.replace(/\|([^|\s][^|\n]*)\|/g, (whole, name: string) =>
        substitutions.has(name) ? substitute(substitutions.get(name)!) : whole,
      );
    const withoutDefinitions = this.expand(path).replace(
      /^\.\. \|([^|\n]+)\| replace::(.*(?:\n +\S.*)*)\n/gm,
      (_, name: string, value: string) => {
        substitutions.set(name, strip(value.replace(/\n +/g, ' ')));
        return '';
      },
    );
    const text = substitute(withoutDefinitions)
      .replace(/^ *\.\. (?:_[^\n]*:|(?:cmake-manual-description:|contents::|only::).*)\n(?: +:\w+:.*\n)*/gm, '')
      .replace(/^ *\.\. (?:code-block|parsed-literal|signature)::.*\n/gm, '')
      .replace(/:[\w:-]+:`([^`]+?)(?:\s+<[^`]*>)?`/g, '``$1``');
    return text.replace(/\n{3,}/g, '\n\n').replace(/^\n+/, '');
  }

  private expand(path: string): string {
    const { files, paths } = this.host;
    const locate = (name: string): string =>
      name.startsWith('/') ? this.root + name : paths.resolve(directoryOf(path), name);
    const directive = /^ *\.\. (?:(include|cmake-module):: +(.+)\n|toctree::\n((?:(?: +.*)?\n)*))/gm;
    return (files.readIfPresent(path) ?? '').replace(directive, (_, kind?: string, name = '', entries = '') => {
      if (kind === 'include') return this.expand(locate(name));
      if (kind) return documentationIn(files.readIfPresent(locate(name)) ?? '');
      const listed = [...(entries as string).matchAll(/^ +(?:.*<(\S+)>|([^:\s].*))$/gm)];
      return listed.map(([, linked, plain]) => `${this.expand(`${locate(linked ?? plain!)}.rst`)}\n`).join('');
    });
  }
}

/** A module holds its page in bracket comments that start with ".rst:". */
function documentationIn(module: string): string {
  return [...module.matchAll(/^#\[(=*)\[\.rst:\r?\n(.*?)#?\]\1\]/gms)].map((found) => found[2]).join('\n');
}

/** `words` follow the option: a name if it takes one, then a file for the answer. */
export function lookUp(
  host: Host,
  program: KitwareProgram,
  option: string,
  words: readonly string[],
): { text: string; file?: string } {
  const manual = new Manual(host);
  const topic = option.slice('--help-'.length);
  const [first, second] = words;
  if (topic === 'full')
    return { text: manual.page(program === 'cmake' ? 'index' : `manual/${program}.1`), file: first };
  if (topic === '') return { text: manual.find(/^(?!release|guide|dev)/, first ?? '', 'page on'), file: second };
  for (const [kind, { folders, plural }] of Object.entries(kinds)) {
    if (topic === plural) return { text: manual.page(`manual/cmake-${plural}.7`), file: first };
    if (topic === `${kind}-list`) return { text: manual.list(folders), file: first };
    if (topic !== kind) continue;
    if (first === undefined) throw new UsageError(`${option} needs a name. ${option}-list prints them.`);
    return { text: manual.find(folders, first, kind), file: second };
  }
  throw new UsageError(`Unknown option ${option}. The manual has pages by ${Object.keys(kinds).join(', ')}.`);
}
