// The arguments of find_program(), find_library(), find_path() and find_file().
import { lowerCase } from '../../host/bytes.ts';
import { pathListOf } from '../../host/locations.ts';
import { CommandError } from '../../language/errors.ts';
import type { Engine } from '../../model/engine.ts';
import { SearchOptions } from './search-options.ts';

export class ItemRequest {
  readonly variable: string;
  readonly names: string[] = [];
  readonly options: SearchOptions;
  namesPerDirectory = false;
  isCached = true;
  help: string | undefined;
  validator: string | undefined;
  private necessity: string | undefined;

  constructor(
    private readonly engine: Engine,
    args: readonly string[],
    rootModeSuffix: string,
  ) {
    this.variable = args[0]!;
    this.options = new SearchOptions(engine, rootModeSuffix);
    this.parse(this.withoutInlineOptions(args.slice(1)));
  }

  get isRequired(): boolean {
    return this.necessity ? this.necessity === 'REQUIRED' : this.engine.variables.isOn('CMAKE_FIND_REQUIRED');
  }

  /** These may stand in the middle of a list without ending it. */
  private withoutInlineOptions(args: readonly string[]): string[] {
    const words: string[] = [];
    for (let at = 0; at < args.length; at++) {
      const [word, hasValue] = [args[at]!, at + 1 < args.length];
      if (word === 'NO_CACHE') this.isCached = false;
      else if (word === 'DOC' && hasValue) this.help = args[++at];
      else if (word === 'ENV' && hasValue) words.push(...pathListOf(this.engine.host, args[++at]!));
      else words.push(word);
    }
    return words;
  }

  private parse(words: readonly string[]): void {
    const { options, names } = this;
    const lists = new Map([
      ['NAMES', names],
      ['HINTS', options.hints],
      ['PATHS', options.paths],
      ['PATH_SUFFIXES', options.suffixes],
    ]);
    let list: string[] | undefined = names;
    let isShortForm = true;
    for (let at = 0; at < words.length; at++) {
      const word = words[at]!;
      if (lists.has(word)) [list, isShortForm] = [lists.get(word), false];
      else if (word === 'REGISTRY_VIEW') options.setRegistryView(words[++at]);
      else if (word === 'VALIDATOR') this.setValidator(words[++at]);
      else if (this.acceptFlag(word)) list = undefined;
      else list?.push(word);
    }
    if (isShortForm && !this.necessity) options.paths.push(...names.splice(1));
  }

  private acceptFlag(word: string): boolean {
    if (word === 'NAMES_PER_DIR') return (this.namesPerDirectory = true);
    if (word !== 'REQUIRED' && word !== 'OPTIONAL') {
      return this.options.acceptFlag(word === 'NO_SYSTEM_PATH' ? 'NO_DEFAULT_PATH' : word);
    }
    if ((this.necessity ??= word) !== word) throw new CommandError('REQUIRED and OPTIONAL exclude each other.');
    return true;
  }

  private setValidator(name: string | undefined): void {
    if (name === undefined) throw new CommandError('VALIDATOR needs the name of a function after it.');
    if (this.engine.commands.get(lowerCase(name))?.kind !== 'function') {
      throw new CommandError(`The VALIDATOR "${name}" is not a function. Define it with function() first.`);
    }
    this.validator = name;
  }
}
