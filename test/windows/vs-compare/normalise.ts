// Every difference that the comparison overlooks, each with its reason. They apply in order, to both trees.
import { splitWindowsCommand } from '../../../engine/language/shell-words.ts';
import type { Values } from './read-project.ts';
import { absolute, commandsOf } from './scripts.ts';
import type { Subject, Unit } from './subjects.ts';

export interface Normalisation {
  readonly what: string;
  readonly why: string;
  /** `all` are the units of the same tree. */
  apply(unit: Unit, all: readonly Unit[]): void;
}

const fileItems = /^(?!Project$|Folder$|Section$|(?:Package|SDK|Framework|)Reference$|ProjectConfiguration$)/;
const pathSettings =
  /^(?:IntDir|OutDir|OutputFile|AssemblerListingLocation|OutputDirectory|VCTargetsPath|Outputs|ObjectFileName|ImportLibrary|Program[dD]ata[bB]aseFile(?:Name)?|ModuleDefinitionFile|PrecompiledHeader(?:Output)?File|ForcedIncludeFiles|IncludePaths|Additional(?:Inputs|ManifestFiles|\w+Directories)|HintPath|files|place|project|filters)$/;
const events = ['PreBuildEvent', 'PreLinkEvent', 'PostBuildEvent'];

function rewrite(unit: Unit, change: (value: string, name: string, subject: Subject) => string | undefined): void {
  for (const subject of unit.subjects) {
    const values: Values = {};
    for (const [name, value] of Object.entries(subject.values)) {
      const changed = change(value, name, subject);
      if (changed !== undefined) values[name] = changed;
    }
    subject.values = values;
  }
}

function drop(unit: Unit, kinds: RegExp, names: RegExp, values = /^/): void {
  rewrite(unit, (value, name, { kind }) =>
    kinds.test(kind) && names.test(name) && values.test(value) ? undefined : value,
  );
}

function remove(unit: Unit, isUnwanted: (subject: Subject) => boolean): void {
  unit.subjects = unit.subjects.filter((subject) => !isUnwanted(subject));
}

const ofKind = (unit: Unit, kind: string): Subject[] => unit.subjects.filter((subject) => subject.kind === kind);
const propertiesOf = (unit: Unit): Values => ofKind(unit, 'Properties')[0]?.values ?? {};
const elementsOf = (list: string): string[] => list.split(';').filter(Boolean);
const asSet = (list: string): string => [...new Set(elementsOf(list))].sort().join(';');

/** An escape stays where the bare character would split a list or start an expression. */
function unescaped(text: string, isList: boolean): string {
  return text.replace(/%([0-9A-F]{2})(\(?)/gi, (all, code: string, bracket: string) => {
    const character = String.fromCharCode(parseInt(code, 16));
    const isSyntax = (character === ';' && isList) || (bracket !== '' && '$%@'.includes(character));
    return isSyntax ? all.toUpperCase() : character + bracket;
  });
}

function closureOf(first: readonly string[], nextOf: (name: string) => readonly string[]): string {
  const all = new Set(first);
  for (const name of all) for (const next of nextOf(name)) all.add(next);
  return [...all].sort().join(';');
}

const pathOf = ({ folder, file }: Unit): string => `${folder}/${file.split('/').at(-1)}`;
const unitAt = (all: readonly Unit[], path: string, config: string): Unit | undefined =>
  all.find((other) => other.config === config && pathOf(other) === path);
const isSharedRules = (name: string): boolean => /_rules_[0-9A-F]{8}(?:\.vcxproj)?$/.test(name);

export const normalisations: readonly Normalisation[] = [
  {
    what: 'Escapes such as %27, and the case of setting names',
    why: 'MSBuild reads both spellings alike.',
    apply(unit) {
      rewrite(unit, (value, name) => unescaped(value, !/^(?:Command|Message|AdditionalOptions)$/.test(name)));
      for (const subject of unit.subjects) {
        subject.name = unescaped(subject.name, true);
        const { ProgramDataBaseFile, ...others } = subject.values;
        if (ProgramDataBaseFile) subject.values = { ...others, ProgramDatabaseFile: ProgramDataBaseFile };
      }
    },
  },
  {
    what: '$(Configuration), $(IntDir) and their kin, against their values',
    why: 'MSBuild replaces them.',
    apply(unit) {
      const { IntDir = '', Platform = '', ProjectName = '' } = propertiesOf(unit);
      const expand = (text: string): string =>
        text
          .replaceAll('$(ProjectDir)/$(IntDir)', '$(IntDir)')
          .replaceAll('$(IntDir)', () => IntDir)
          .replaceAll('$(Configuration)', () => unit.config)
          .replaceAll('$(Platform)', () => Platform)
          .replaceAll('$(ProjectName)', () => ProjectName);
      rewrite(unit, expand);
      for (const subject of unit.subjects) subject.name = expand(subject.name);
    },
  },
  {
    what: 'The direction of slashes, relative against absolute paths, and empty elements of lists',
    why: "They name the same files. Tools run in the project's folder.",
    apply(unit) {
      const resolve = (path: string): string => absolute(unit.folder, path);
      const library = (word: string): string => (/^[^-/].*[\\/]/.test(word) ? resolve(word) : word);
      rewrite(unit, (value, name) => {
        if (name === 'AdditionalDependencies') return elementsOf(value).map(library).join(';');
        return pathSettings.test(name) ? elementsOf(value).map(resolve).join(';') : value;
      });
      for (const subject of unit.subjects) {
        if (subject.name && fileItems.test(subject.kind)) subject.name = resolve(subject.name);
      }
    },
  },
  {
    what: 'A setting that holds only %(Itself), and an OutputFile that is $(OutDir)$(TargetName)$(TargetExt)',
    why: "They have MSBuild's default, as no setting does.",
    apply(unit) {
      const { OutDir, TargetName, TargetExt } = propertiesOf(unit);
      const usualOutput = `${OutDir}${TargetName}${TargetExt}`.replace(/\.$/, '');
      rewrite(unit, (value, name) => {
        const isDefault = value === `%(${name})` || (name === 'OutputFile' && value === usualOutput);
        return isDefault ? undefined : value;
      });
    },
  },
  {
    what: 'The order and repeats of definitions of different macros, of warning numbers, and of inputs',
    why: 'They are sets. Definitions of one macro keep their order.',
    apply(unit) {
      const macroOf = (definition: string): string => definition.split('=', 1)[0]!;
      rewrite(unit, (value, name) => {
        if (/^(?:DisableSpecificWarnings|AdditionalInputs|files)$/.test(name)) return asSet(value);
        if (name !== 'PreprocessorDefinitions') return value;
        return [...new Set(elementsOf(value))].sort((a, b) => macroOf(a).localeCompare(macroOf(b))).join(';');
      });
    },
  },
  {
    what: "A /machine: flag for the project's own platform",
    why: 'MSBuild passes it anyway. CMP0197, which is newer than the reference, takes it out of the flags.',
    apply(unit) {
      const flag = ` /machine:${propertiesOf(unit).Platform?.replace('Win32', 'X86')}`;
      rewrite(unit, (value, name) => (name === 'AdditionalOptions' ? value.replace(flag, '') : value));
      drop(unit, /^(?:Link|Lib)$/, /^AdditionalOptions$/, /^%\(AdditionalOptions\)$/);
    },
  },
  {
    what: 'Quotes in AdditionalOptions, and the slashes in its include folders',
    why: 'The tool gets the same arguments.',
    apply(unit) {
      rewrite(unit, (value, name) => {
        if (name !== 'AdditionalOptions') return value;
        const words = splitWindowsCommand(value).map((word) =>
          word.replace(/^([-/](?:external:I|imsvc))(?=.)/, '$1\n'),
        );
        const parts = words.flatMap((word) => word.split('\n'));
        return JSON.stringify(parts.map((word) => (/^[A-Z]:\\/.test(word) ? word.replaceAll('\\', '/') : word)));
      });
    },
  },
  {
    what: 'GUIDs, and _ProjectFileVersion',
    why: 'GUIDs only tie files together, so names are compared in their place. Only the upgrade wizard reads the version.',
    apply(unit) {
      drop(unit, /roperties$|^Section$/, /^(?:ProjectGuid|SolutionGuid|_ProjectFileVersion)$/);
      drop(unit, /^ProjectReference$/, /^Project$/);
    },
  },
  {
    what: "The folders of each program's own templates, and of the precompiled-header and unity sources that it writes",
    why: 'Only the project names these files.',
    apply(unit) {
      const relocate = (text: string): string =>
        text
          .replace(/[^;]*\/Templates\/MSBuild\//g, '<templates>/')
          .replace(/\/(?:CMakeFiles\/)?([^/;]+\.dir)\/(?:[^/;]+\/)?(cmake_pch|Unity\/)/g, '/$1/$2')
          .replace(/[^;]*\/nasm\.props/, 'nasm.props')
          .replace(/cmake_pch(?:\.c|\.cxx)?\.(pch|obj)/g, 'cmake_pch.$1');
      rewrite(unit, relocate);
      // The sources of other configurations are listed too.
      const isGenerated = ({ name }: Subject): boolean => /\.dir\/.*(?:cmake_pch\.|Unity\/)/.test(name);
      remove(unit, (subject) => isGenerated(subject) && subject.values.ExcludedFromBuild === 'true');
      for (const subject of unit.subjects.filter(isGenerated)) {
        subject.name = relocate(subject.name);
        delete subject.values.ObjectFileName;
      }
    },
  },
  {
    what: 'The settings of an item that is not built, and the header of a source that uses no precompiled one',
    why: 'No tool gets them. A source that a unity file includes is not built by itself.',
    apply(unit) {
      drop(unit, /roperties$/, /^EnableUnitySupport$/);
      for (const subject of unit.subjects) {
        const { ExcludedFromBuild, IncludeInUnityFile, PrecompiledHeader, Filter = '' } = subject.values;
        if (ExcludedFromBuild === 'true' || IncludeInUnityFile === 'true') {
          subject.values = { ExcludedFromBuild: 'true', Filter };
        }
        if (PrecompiledHeader !== 'NotUsing') continue;
        delete subject.values.PrecompiledHeaderFile;
        delete subject.values.PrecompiledHeaderOutputFile;
      }
      drop(unit, /^(?!ClCompile$)/, /^(?:PrecompiledHeader|ScanSourceForModuleDependencies)$/);
      drop(unit, /^ClCompile$/, /^(?:IncludeInUnityFile|CustomUnityFile|UnityFilesDirectory)$/);
    },
  },
  {
    what: 'Settings that CMake has written since 4.0.2: empty ones that turn a default off, and the image version',
    why: "The reference is older than the CMake that Mortise follows. RunCMake's VS10Project suite of 4.3.1 asks for them.",
    apply(unit) {
      const compiler =
        /^(?:BufferSecurityCheck|CallingConvention|DiagnosticsFormat|FloatingPointModel|ForceConformanceInForLoopScope|RemoveUnreferencedCodeData|TreatWChar_tAsBuiltInType)$/;
      const linker =
        /^(?:DataExecutionPrevention|ImageHasSafeExceptionHandlers|LinkErrorReporting|RandomizedBaseAddress)$/;
      drop(unit, /^ClCompile$/, compiler, /^$/);
      drop(unit, /^Link$/, linker, /^$/);
      drop(unit, /^Link$/, /^Version$/);
    },
  },
  {
    what: "The compiler's settings, repeated among the properties of a C++/CLI project",
    why: 'The compiler reads them from its items. Only CLRSupport and CompileAsManaged are properties too.',
    apply(unit) {
      const compiler = ofKind(unit, 'ClCompile')[0]?.values ?? {};
      const isRepeated = (name: string): boolean => name in compiler && !/^(?:CLRSupport|CompileAsManaged)$/.test(name);
      rewrite(unit, (value, name, { kind }) => (kind === 'Properties' && isRepeated(name) ? undefined : value));
    },
  },
  {
    what: 'The configuration and platform on a reference to an external project',
    why: 'They repeat the mapping in the solution, which "mortise --build" does not go through.',
    apply: (unit) => drop(unit, /^ProjectReference$/, /^Set(?:Configuration|Platform)$/),
  },
  {
    what: 'Whether an event or a custom step copies the debug database of a reused precompiled header',
    why: 'Both run before the compiler does.',
    apply(unit) {
      const isCopy = ({ values }: Subject): boolean => values.Command?.includes('copy_idb_pdb_') ?? false;
      for (const step of unit.subjects.filter(isCopy))
        Object.assign(step, { kind: 'Database copy', name: '', values: {} });
    },
  },
  {
    what: 'The rules that configure again',
    why: "They run each program's own command on its own modules. Mortise has one, in ZERO_CHECK, which every project waits for.",
    apply(unit) {
      if (unit.file.endsWith('ZERO_CHECK.vcxproj'))
        remove(unit, ({ kind }) => /^(?:CustomBuild|None|PreBuildEvent)$/.test(kind));
      for (const subject of ofKind(unit, 'CustomBuild')) {
        if (!subject.values.Command?.includes('--check-stamp-file')) continue;
        subject.kind = 'None';
        subject.values = { Filter: subject.values.Filter ?? '' };
      }
    },
  },
  {
    what: 'The batch lines around commands, their quotes and code page, the message shown, and the files behind DEPFILE',
    why: 'The same programs run in the same folders with the same arguments.',
    apply(unit) {
      rewrite(unit, (value, name) => {
        if (name === 'Command') return commandsOf(value, unit.folder).join('\n');
        return name === 'DepFileAdditionalInputsFile' ? 'given' : value;
      });
      drop(unit, /^CustomBuild$|Event$/, /^(?:Message|UseUtf8Encoding)$/);
    },
  },
  {
    what: 'The arguments of the dashboard targets, such as Nightly',
    why: "CMake's own CTestTargets module has changed them since 4.0.2.",
    apply(unit) {
      const scripted = /"-DMODEL=(\w+)","-S","CMakeFiles\/CTestScript.cmake","-V"/;
      rewrite(unit, (value, name) => (name === 'Command' ? value.replace(scripted, '"-D","$1"') : value));
    },
  },
  {
    what: "The names of the empty .rule files and of outputs that never exist, and whether a utility's commands are events",
    why: 'The steps are matched by their outputs. The commands run in the same order, at every build.',
    apply(unit) {
      const isPlaceholder = (path: string): boolean => /\/CMakeFiles\/(?:[^/]+\/)?[^/]+$/.test(path);
      const isAction = ({ kind, values }: Subject): boolean =>
        kind === 'CustomBuild' && values.VerifyInputsAndOutputsExist === 'false' && isPlaceholder(values.Outputs ?? '');
      remove(unit, ({ name, values }) => name.endsWith('.rule') && values.ExcludedFromBuild === 'true');
      for (const step of ofKind(unit, 'CustomBuild')) {
        if (step.name.endsWith('.rule')) step.name = `the rule for ${step.values.Outputs}`;
      }
      remove(unit, ({ kind, values }) => events.includes(kind) && !values.Command);
      if (propertiesOf(unit).ConfigurationType !== 'Utility') return;
      const action = unit.subjects.find(isAction);
      const parts = [...ofKind(unit, 'PreBuildEvent'), action, ...ofKind(unit, 'PostBuildEvent')];
      const commands = parts.map((part) => part?.values.Command).filter(Boolean);
      remove(unit, (subject) => subject === action || events.includes(subject.kind));
      remove(unit, ({ kind, name }) => kind === 'None' && name === action?.values.Outputs);
      if (commands.length === 0) return;
      const values = { Command: commands.join('\n'), AdditionalInputs: action?.values.AdditionalInputs ?? '' };
      unit.subjects.push({ kind: 'Action', name: '', values });
    },
  },
  {
    what: 'A custom command that several independent targets need is in a project of its own',
    why: 'It counts for each of them. In CMake each has a copy, and the copies may run at the same time.',
    apply(unit, all) {
      for (const { name } of ofKind(unit, 'ProjectReference').filter((each) => isSharedRules(each.name))) {
        const rules = unitAt(all, name, unit.config);
        if (rules) unit.subjects.push(...ofKind(rules, 'CustomBuild'));
      }
    },
  },
  {
    what: 'References and dependencies that follow from others',
    why: 'MSBuild builds the references of a reference first, and links none of them by itself.',
    apply(unit, all) {
      const referencesOf = (each?: Unit): string[] =>
        each ? ofKind(each, 'ProjectReference').map(({ name }) => name) : [];
      const projects = new Map(ofKind(unit, 'Project').map(({ name, values }) => [name, values.dependencies ?? '']));
      const dependenciesOf = (name: string): string[] => elementsOf(projects.get(name) ?? '');
      const withoutRules = (list: string): string =>
        elementsOf(list)
          .filter((name) => !isSharedRules(name))
          .join(';');
      rewrite(unit, (value, name) =>
        name === 'dependencies' ? withoutRules(closureOf(elementsOf(value), dependenciesOf)) : value,
      );
      remove(unit, ({ kind, name }) => kind === 'Project' && isSharedRules(name));
      const first = closureOf(referencesOf(unit), (name) => referencesOf(unitAt(all, name, unit.config)));
      unit.subjects.push({ kind: 'Built first', name: '', values: { projects: withoutRules(first) } });
    },
  },
];

export function normalise(units: readonly Unit[]): Unit[] {
  for (const { apply } of normalisations) for (const unit of units) apply(unit, units);
  return units.filter(({ file }) => !isSharedRules(file));
}
