// How each library is spelled on the link line.
import { DynamicTag, ElfFile } from '../../formats/elf.ts';
import { directoryOf, nameOf } from '../../host/paths.ts';
import { isOn } from '../../language/truth.ts';
import { isFrameworkFeature, parseFrameworkPath } from '../apple/bundles.ts';
import { libraryAt } from '../apple/xcframeworks.ts';
import type { LinkFragment } from '../build-plan.ts';
import { runtimeLibrariesOf } from '../cuda/compilation.ts';
import type { DirectoryConfig } from '../directory-config.ts';
import { memoize, memoizeShared } from '../memoize.ts';
import type { Planner } from '../planner.ts';
import { isStub, linkerFileOf } from '../resolve/artifacts.ts';
import { importedProperty } from '../resolve/imported-settings.ts';
import { linkedLanguagesOf, linkerLanguageOf } from '../resolve/link-language.ts';
import { objectOwners } from '../resolve/sources.ts';
import type { ResolvedTarget } from '../resolved-target.ts';
import { quoteForLinker } from '../windows/watcom.ts';
import { groupFlags, libraryFeature, type LibraryFeature, type LibrarySpellings } from './features.ts';
import { passedHeaderObjects } from './objects.ts';
import { wrapLinkerOptions } from './options.ts';
import { linkedLibrariesOf, linkEntriesOf, type LinkEntry } from './order.ts';

type SearchMode = 'STATIC' | 'DYNAMIC';

export interface SpelledLibraries {
  readonly fragments: readonly LinkFragment[];
  /** The files among them, whose change calls for linking again. */
  readonly files: readonly string[];
  /** Folders that the linker must search, for libraries that cannot be named by their path. */
  readonly searchDirectories: readonly string[];
}

/** A library without the flags of features, groups and search modes around it. */
export interface PlainLibrary {
  readonly spelling: string;
  readonly isPath: boolean;
  readonly library: ResolvedTarget | undefined;
  /** Undefined for a library that a language brings. */
  readonly entry: LinkEntry | undefined;
  /** Its fragment of the link line, in which a feature may have spelled it otherwise. */
  readonly written: string;
}

const modeStems: Readonly<Record<string, string>> = {
  EXECUTABLE: 'EXE',
  SHARED_LIBRARY: 'SHARED_LIBRARY',
  MODULE_LIBRARY: 'SHARED_MODULE',
};

function escapeForRegExp(text: string): string {
  return text.replace(/\W/g, '\\$&');
}

const libraryPatternsIn = memoizeShared(({ variables, planner }: DirectoryConfig) => {
  const alternatives = (...names: string[]): string =>
    names
      .flatMap((name) => variables.list(`CMAKE_${name}`))
      .map(escapeForRegExp)
      .join('|') || '(?!)';
  const prefixes = alternatives('STATIC_LIBRARY_PREFIX', 'SHARED_LIBRARY_PREFIX');
  const ending = (...names: string[]): RegExp =>
    new RegExp(
      `^(?:${prefixes})?([^/:]*?)(?:${alternatives(...names)})(?:\\.\\d+)*$`,
      planner.host.paths.windows ? 'i' : '',
    );
  return [
    {
      mode: 'DYNAMIC',
      pattern: ending('IMPORT_LIBRARY_SUFFIX', 'SHARED_LIBRARY_SUFFIX', 'EXTRA_SHARED_LIBRARY_SUFFIXES'),
    },
    { mode: 'STATIC', pattern: ending('STATIC_LIBRARY_SUFFIX') },
    { mode: undefined, pattern: ending('LINK_LIBRARY_SUFFIX', 'EXTRA_LINK_EXTENSIONS') },
  ] as const;
});

/** Recognizes "libfoo.a" and "libfoo.so.1" as the library "foo". */
export function parseLibraryName(
  { directoryConfig }: ResolvedTarget,
  fileName: string,
): { name: string; mode: SearchMode | undefined } | undefined {
  for (const { mode, pattern } of libraryPatternsIn(directoryConfig)) {
    const name = pattern.exec(fileName)?.[1];
    if (name) return { name, mode };
  }
  return undefined;
}

const implicitLibrariesIn = memoizeShared(({ variables }: DirectoryConfig, language: string): readonly string[] =>
  variables.list(`CMAKE_${language}_IMPLICIT_LINK_LIBRARIES`),
);

const spellingsIn = memoizeShared(({ variables }: DirectoryConfig, language: string) => {
  const flag = (name: string): string => variables.get(`CMAKE_${language}_${name}`) ?? variables.text(`CMAKE_${name}`);
  return {
    beforePath: flag('LINK_LIBRARY_FILE_FLAG'),
    beforeObject: variables.text('CMAKE_LINK_OBJECT_FILE_FLAG'),
    beforeName: flag('LINK_LIBRARY_FLAG'),
    afterName: flag('LINK_LIBRARY_SUFFIX'),
  };
});

/** Read from the file, or guessed from where it points if it is no ELF file. */
export const sonameOf = memoizeShared(({ host: { files } }: Planner, path: string): string | undefined => {
  const elf = ElfFile.open(files, path);
  if (elf) return elf.values(DynamicTag.soname)[0];
  const pointee = files.isSymlink(path) ? files.readLink(path) : '';
  return pointee.startsWith(`${nameOf(path)}.`) ? pointee : undefined;
});

/** One of $<TARGET_OBJECTS>, or an object that the directory knows as a source. */
function isObjectFile({ planner, target }: ResolvedTarget, name: string): boolean {
  if (objectOwners(planner).has(name)) return true;
  return /\.(?:o|obj|lo)$/.test(name) && target.directory.sources.find(name) !== undefined;
}

class LibraryWriter implements SpelledLibraries {
  readonly fragments: LinkFragment[] = [];
  readonly files: string[] = [];
  readonly searchDirectories: string[] = [];
  private readonly language: string;
  private readonly startMode: SearchMode;
  private mode: SearchMode;
  private entry: LinkEntry | undefined;
  private openFeature: { readonly name: string; readonly flags: LibraryFeature } | undefined;

  constructor(
    private readonly head: ResolvedTarget,
    private readonly plainLibraries?: PlainLibrary[],
  ) {
    this.language = linkerLanguageOf(head);
    this.mode = this.startMode = head.properties.isOn('LINK_SEARCH_START_STATIC') ? 'STATIC' : 'DYNAMIC';
    const entries = linkEntriesOf(head);
    // Objects must precede the libraries that resolve their symbols, and may appear only once.
    const objects = new Set(entries.filter(({ item }) => !item.target && isObjectFile(head, item.name)));
    for (const entry of objects) this.addEntry(entry);
    for (const entry of entries) if (!objects.has(entry)) this.addEntry(entry);
    this.useFeature(undefined);
    this.entry = undefined;
    if (head.isDllPlatform) this.addHeaderObjects();
    this.switchTo(head.properties.isOn('LINK_SEARCH_END_STATIC') ? 'STATIC' : this.startMode);
    this.addOtherLanguages();
  }

  private addHeaderObjects(): void {
    const libraries = linkedLibrariesOf(this.head).flatMap(({ item }) => item.target ?? []);
    for (const path of new Set(libraries.flatMap(passedHeaderObjects))) {
      this.files.push(path);
      this.addPath(path);
    }
  }

  private addEntry(entry: LinkEntry): void {
    const { item, members } = entry;
    if (entry.isRuntimeOnly && !this.needsStub(item.target)) return;
    this.entry = entry;
    if (members) {
      const { before, after } = groupFlags(this.head, item.group!.feature);
      this.useFeature(undefined);
      this.write(before);
      members.forEach((member) => this.addEntry(member));
      this.useFeature(undefined);
      this.write(after);
      return;
    }
    const library = item.target;
    if (library && !library.target.hasArtifact) {
      const name = library.target.isImported && importedProperty(library, 'LIBNAME');
      if (name) this.addText(name);
      return;
    }
    // The compiler's own -framework does the work of the plain feature.
    this.useFeature(entry.feature === 'FRAMEWORK' && this.head.isApple ? undefined : entry.feature);
    if (library) this.addTarget(library);
    else this.addText(libraryAt(this.head, item.name).path);
  }

  /** An ELF linker checks a program's indirect libraries too, and cannot find a stub by the name that they record. */
  private needsStub(library: ResolvedTarget | undefined): boolean {
    const { target, variables } = this.head;
    return (
      library !== undefined &&
      isStub(library) &&
      target.type === 'EXECUTABLE' &&
      variables.get('CMAKE_EXECUTABLE_FORMAT') === 'ELF'
    );
  }

  private addTarget(library: ResolvedTarget): void {
    const { head } = this;
    const { type, isImported } = library.target;
    const path = linkerFileOf(library);
    if (type === 'EXECUTABLE' && !head.isDllPlatform) {
      const loader = head.variables.get(`CMAKE_SHARED_MODULE_LOADER_${this.language}_FLAG`);
      if (!loader) return;
      // Apple's linker checks a plug-in's symbols against the program that will load it.
      this.files.push(path);
      return this.write(loader + head.shellPath(path));
    }
    if (type !== 'SHARED_LIBRARY' || !head.properties.isOn('LINK_DEPENDS_NO_SHARED')) this.files.push(path);
    if (type !== 'STATIC_LIBRARY') this.switchTo('DYNAMIC');
    const hasNoSoname = isImported && type === 'SHARED_LIBRARY' && isOn(importedProperty(library, 'NO_SONAME'));
    if (hasNoSoname && head.variables.isOn('CMAKE_PLATFORM_USES_PATH_WHEN_NO_SONAME')) this.addBySearch(path);
    else if (this.wantsFramework || (isImported && path.endsWith('.framework'))) this.addFramework(path);
    else this.addPath(path);
  }

  private addText(text: string): void {
    const { head } = this;
    if (text.startsWith('LINKER:')) {
      const words = wrapLinkerOptions(head, [{ value: text, origin: undefined }], this.language);
      this.write(words.map(({ value }) => head.planner.shell.quote(value)).join(' '));
    } else if (/^[-$`]/.test(text)) {
      this.switchTo(this.startMode);
      this.writeLibrary(
        { isPath: false, LIBRARY: text.replace(/^-l/, ''), LIB_ITEM: text, LINK_ITEM: text },
        text.startsWith('-l'),
      );
    } else if (this.wantsFramework || (text.endsWith('.framework') && head.isApple)) this.addFramework(text);
    else if (!head.planner.host.paths.isAbsolute(text)) this.addName(text);
    else if (head.planner.host.files.isDirectory(text)) {
      const message = `"${head.target.name}" links to the folder\n  ${text}\nOnly libraries can be linked, so it is dropped.`;
      if (head.planner.reporter.isFirstTime(message)) head.planner.reporter.warning(message, head.target.origin);
    } else {
      this.files.push(text);
      if (this.lacksSoname(text)) return this.addBySearch(text);
      if (this.mode !== 'DYNAMIC')
        this.switchTo(parseLibraryName(head, nameOf(text))?.mode === 'DYNAMIC' ? 'DYNAMIC' : this.startMode);
      this.addPath(text);
    }
  }

  private lacksSoname(path: string): boolean {
    const { head } = this;
    const matters =
      head.variables.isOn('CMAKE_PLATFORM_USES_PATH_WHEN_NO_SONAME') &&
      parseLibraryName(head, nameOf(path))?.mode === 'DYNAMIC';
    return matters && sonameOf(head.planner, path) === undefined;
  }

  private addPath(path: string): void {
    const { head, language } = this;
    const spelled = quoteForLinker(head, language, head.commandPath(path));
    const { beforeObject, beforePath } = spellingsIn(head.directoryConfig, language);
    const flag = beforeObject !== beforePath && isObjectFile(head, path) ? beforeObject : beforePath;
    this.writeLibrary({
      isPath: true,
      LIBRARY: spelled,
      LIB_ITEM: spelled,
      LINK_ITEM: flag + spelled,
    });
  }

  /** A library with no SONAME would be recorded by its whole path. */
  private addBySearch(path: string): void {
    this.searchDirectories.push(directoryOf(path));
    this.addName(nameOf(path));
  }

  private get wantsFramework(): boolean {
    return isFrameworkFeature(this.entry?.feature);
  }

  private addFramework(path: string): void {
    const { name: stem = nameOf(path), suffix } = parseFrameworkPath(path) ?? {};
    const name = this.head.planner.shell.quote(suffix ? `${stem},${suffix}` : stem);
    this.writeLibrary({ isPath: false, LIBRARY: name, LIB_ITEM: name, LINK_ITEM: `-framework ${name}` });
  }

  private addName(text: string): void {
    const parsed = text.includes('.') ? parseLibraryName(this.head, text) : undefined;
    this.switchTo(parsed?.mode ?? this.startMode);
    const name = parsed?.name ?? text;
    const { beforeName, afterName } = spellingsIn(this.head.directoryConfig, this.language);
    const spelled = beforeName + name + afterName;
    this.writeLibrary({ isPath: false, LIBRARY: name, LIB_ITEM: text, LINK_ITEM: spelled });
  }

  /** The driver brings only its own language's run-time libraries, and none brings that of CUDA. */
  private addOtherLanguages(): void {
    const { directoryConfig } = this.head;
    const own = implicitLibrariesIn(directoryConfig, this.language).filter((name) => !/^-[^l]/.test(name));
    for (const language of [...linkedLanguagesOf(this.head)].sort()) {
      const chosen = language === 'CUDA' ? runtimeLibrariesOf(this.head) : [];
      const implicit = language === this.language ? [] : implicitLibrariesIn(directoryConfig, language);
      for (const name of [...chosen, ...implicit]) if (!own.includes(name)) this.addText(name);
    }
  }

  private switchTo(mode: SearchMode): void {
    if (mode === this.mode) return;
    this.mode = mode;
    const { variables, target } = this.head;
    this.write(variables.text(`CMAKE_${modeStems[target.type]}_LINK_${mode}_${this.language}_FLAGS`));
  }

  /** Neighbours with the same feature share its opening and closing flags. */
  private useFeature(name: string | undefined): void {
    if (name === this.openFeature?.name) return;
    this.write(this.openFeature?.flags.after ?? '');
    this.openFeature = name === undefined ? undefined : { name, flags: libraryFeature(this.head, name) };
    this.write(this.openFeature?.flags.before ?? '');
  }

  private writeLibrary(library: LibrarySpellings, isDecorated = true): void {
    const written = (isDecorated && this.openFeature?.flags.decorate(library)) || library.LINK_ITEM;
    this.plainLibraries?.push({
      spelling: library.LINK_ITEM,
      isPath: library.isPath,
      library: this.entry?.item.target,
      entry: this.entry,
      written,
    });
    this.write(written);
  }

  private write(value: string): void {
    if (value !== '')
      this.fragments.push({
        role: 'libraries',
        value,
        origin: this.entry?.item.origin,
        owner: this.entry?.from.target,
      });
  }
}

export const spelledLibrariesOf = memoize((head): SpelledLibraries => new LibraryWriter(head));

export function plainLibrariesOf(head: ResolvedTarget): PlainLibrary[] {
  const libraries: PlainLibrary[] = [];
  void new LibraryWriter(head, libraries);
  return libraries;
}
