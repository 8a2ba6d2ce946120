// Which entries count as options, and the other values that each could have.
import type { CacheEntry } from '../../cache/cache.ts';
import { upperCase } from '../../host/bytes.ts';
import { splitList, unique } from '../../language/lists.ts';
import { isOff, isOn } from '../../language/truth.ts';
import type { Engine } from '../../model/engine.ts';
import type { Setting } from '../answers.ts';
import { headOf, type Position } from './positions.ts';
import { nearOwnSteps, type Step, type Trace } from './trace.ts';

const MOST_VALUES = 6;
const usualBuildTypes = ['Release', 'Debug'];
const truthWord = /^(?:on|off|yes|no|true|false|auto)$/i;
const switchVerb = /^(?:SKIP|NO|WITH|WITHOUT|USE|ENABLE|DISABLE|BUILD|ALLOW|IGNORE)_/;
const stateOfProject = /^CMAKE_|(?:^|_)(?:FOUND|HAVE|HAS)(?:_|$)/;

export class Candidates {
  constructor(
    private readonly engine: Engine,
    private readonly trace: Trace,
    /** Of the failing line. */
    private readonly position: Position = [],
  ) {}

  /** The changes to the options that these steps read, in their order. */
  traced(causes: ReadonlyMap<Step, number>): Setting[] {
    const names = [...causes.keys()].flatMap(({ entries }) => [...entries]);
    const items = unique([
      ...this.position.flatMap(({ round }) => round?.value ?? []),
      ...[...causes.keys()].flatMap(({ demands }) => demands?.items ?? []),
    ]);
    const changes = unique(names).flatMap((name) => [...this.changesOfList(name, items), ...this.changesOf(name)]);
    return [...changes, ...this.buildTypes(causes)];
  }

  /** The changes to every option that the run read, the latest first. */
  all(): Setting[] {
    return [...this.trace.entriesRead].reverse().flatMap((name) => this.changesOf(name));
  }

  /** Variables that a condition near the failing line tests, and that nothing but the user could set. */
  undeclared(causes: ReadonlyMap<Step, number>): Setting[] {
    const names = nearOwnSteps(this.engine, causes).flatMap(({ entries }) => [...entries]);
    return unique(names)
      .filter((name) => !this.engine.cache.has(name) && this.looksLikeSwitch(name) && this.isOnlyTested(name))
      .map((name) => ({ name, type: 'BOOL', value: 'ON' }));
  }

  /** The build type is no option of the project's, but a project may insist on one. */
  private buildTypes(causes: ReadonlyMap<Step, number>): Setting[] {
    const name = 'CMAKE_BUILD_TYPE';
    const isAsked = nearOwnSteps(this.engine, causes).some(
      ({ entries, statement }) => entries.has(name) && !/^(?:project|enable_language)$/.test(headOf(statement!).key),
    );
    if (!isAsked) return [];
    const others = (words: Iterable<string>): string[] =>
      [...words].filter((word) => word !== this.engine.cache.entry(name)?.value);
    const named = others(this.trace.comparedWith.get(name) ?? []);
    const values = named.length > 0 ? named : others(usualBuildTypes);
    return values.slice(0, MOST_VALUES).map((value) => ({ name, type: 'STRING', value }));
  }

  /** A list without one item. `suspects` are those that the loops and conditions on the way to the failure were at. */
  private changesOfList(name: string, suspects: readonly string[]): Setting[] {
    const entry = this.engine.cache.entry(name);
    if (!entry || entry.type === 'BOOL' || !this.isOption(entry)) return [];
    const items = splitList(entry.value);
    const blamed = suspects.filter((item) => items.includes(item));
    const dropped = blamed.length > 0 || items.length < 2 ? blamed : unique(items);
    return dropped
      .slice(0, MOST_VALUES)
      .map((item) => ({ name, type: 'STRING', value: items.filter((other) => other !== item).join(';') }));
  }

  private isOwn(file: string): boolean {
    return !file.startsWith(this.engine.host.installation.root);
  }

  /** WIN32 and HAVE_ZLIB would avoid many a failure too, by telling the project a lie. */
  private looksLikeSwitch(name: string): boolean {
    const project = upperCase(this.engine.cache.entry('CMAKE_PROJECT_NAME')?.value ?? '').replace(/\d+$/, '');
    return (
      /^\w+$/.test(name) && !stateOfProject.test(name) && (switchVerb.test(name) || name.startsWith(`${project}_`))
    );
  }

  private isOnlyTested(name: string): boolean {
    const { project, host, variables } = this.engine;
    if (variables.wasAssigned(name)) return false;
    const mention = new RegExp(`^\\s*(\\w+)\\s*\\(.*(?<![\\w{])${name}\\b`, 'gm');
    return [...project.inputFiles]
      .filter((file) => this.isOwn(file) && /(?:\.cmake|\.txt)$/.test(file))
      .flatMap((file) => [...(host.files.readIfPresent(file) ?? '').matchAll(mention)])
      .every(([, command]) => /^(?:if|elseif|else|endif|message)$/i.test(command!));
  }

  private changesOf(name: string): Setting[] {
    const entry = this.engine.cache.entry(name);
    if (!entry || !this.isOption(entry)) return [];
    const type = entry.type === 'BOOL' ? 'BOOL' : 'STRING';
    return this.otherValues(entry).map((value) => ({ name, type, value }));
  }

  private isOption({ name, type }: CacheEntry): boolean {
    if (type !== 'BOOL' && type !== 'STRING' && type !== 'UNINITIALIZED') return false;
    const declaration = this.engine.cache.declarations.get(name);
    if (declaration?.kind === 'find') return false;
    const file = declaration?.origin?.file;
    if (file === undefined) return !name.startsWith('CMAKE_') || /^CMAKE_(?:REQUIRE|DISABLE)_FIND_PACKAGE_/.test(name);
    // The other settings of the standard modules, such as FETCHCONTENT_FULLY_DISCONNECTED, only hide a failure.
    return this.isOwn(file) || name === 'BUILD_TESTING' || file.endsWith('/CMakeDependentOption.cmake');
  }

  private otherValues({ name, type, value = '', properties }: CacheEntry): string[] {
    if (type === 'BOOL') return [isOff(value) ? 'ON' : 'OFF'];
    const listed = splitList(properties.get('STRINGS'));
    const usual = this.engine.cache.declarations.get(name)?.defaultValue;
    const guessed = [
      ...(truthWord.test(value) ? ['OFF', 'ON'] : []),
      ...(this.trace.comparedWith.get(name) ?? []),
      ...(usual === undefined ? [] : [usual]),
    ];
    const meansTheSame = (other: string): boolean =>
      other === value || (isOn(other) && isOn(value)) || (isOff(other) && isOff(value));
    return unique(listed.length > 0 ? listed : guessed)
      .filter((other) => !meansTheSame(other))
      .slice(0, MOST_VALUES);
  }
}
