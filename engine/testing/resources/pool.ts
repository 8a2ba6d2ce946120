// The resources of one run of tests: which slots are free, and which test holds the others.
import type { Host } from '../../host/host.ts';
import { UsageError } from '../../language/errors.ts';
import type { DeclaredTest } from '../suite.ts';
import { allocate, variablesFor, type Grant } from './allocation.ts';
import { resourceGroupsOf, type Group } from './groups.ts';
import { readSpecification, type Specification } from './specification.ts';

const GENERATED_FILE = 'GENERATED_RESOURCE_SPEC_FILE';

/** The one test that writes the specification, if there is one. Every test with needs has to wait for it. */
function generatorAmong({ paths }: Host, tests: readonly DeclaredTest[], hasFile: boolean): DeclaredTest | undefined {
  const [generator, another] = tests.filter(({ properties }) => properties.get(GENERATED_FILE));
  if (!generator) return undefined;
  const refusal = (cause: string): UsageError =>
    new UsageError(`The test "${generator.name}" has a ${GENERATED_FILE}, ${cause}.`);
  if (another) throw refusal(`and so has "${another.name}". Only one test may`);
  if (hasFile) throw refusal('so no other resource specification may be given');
  if (!paths.isAbsolute(generator.properties.get(GENERATED_FILE)!)) throw refusal('which must be an absolute path');
  const [fixture, ...more] = generator.properties.list('FIXTURES_SETUP');
  if (fixture === undefined || more.length > 0) throw refusal('so it must have exactly one fixture in FIXTURES_SETUP');
  const hasty = tests.find(
    ({ properties }) => properties.get('RESOURCE_GROUPS') && !properties.list('FIXTURES_REQUIRED').includes(fixture),
  );
  if (hasty)
    throw refusal(`so "${hasty.name}", which has RESOURCE_GROUPS, must have "${fixture}" in FIXTURES_REQUIRED`);
  return generator;
}

export class ResourcePool {
  /** Undefined while there is no specification. Tests then run without resources. */
  private whole: Specification | undefined;
  private free: Specification = new Map();
  private readonly groups: ReadonlyMap<DeclaredTest, readonly Group[]>;
  private readonly generator: DeclaredTest | undefined;
  /** For each running test, its grants, or why it cannot have them. */
  private readonly held = new Map<DeclaredTest, readonly Grant[] | string>();

  /** Throws a UsageError for a fault in the file or in the tests' properties. */
  constructor(
    private readonly host: Host,
    tests: readonly DeclaredTest[],
    private file: string | undefined,
  ) {
    this.generator = generatorAmong(host, tests, file !== undefined);
    const isActive = file !== undefined || this.generator !== undefined;
    this.groups = new Map(isActive ? tests.map((test) => [test, resourceGroupsOf(test)]) : []);
    if (file !== undefined) this.load(file);
  }

  /** False when the test has to wait for others to end. One that can never fit may start, to be reported at once. */
  take(test: DeclaredTest): boolean {
    if (!this.whole) return true;
    const groups = this.groups.get(test)!;
    const grants = allocate(groups, this.free);
    if (typeof grants !== 'string') {
      this.held.set(test, grants);
      this.adjust(grants, -1);
      return true;
    }
    const lacking = allocate(groups, this.whole);
    if (typeof lacking !== 'string') return false;
    this.held.set(test, `Insufficient resources: the test needs more "${lacking}" than there are in ${this.file}`);
    return true;
  }

  /** The environment that tells a test what it has taken, or why it cannot run. */
  variablesOf(test: DeclaredTest): ReadonlyMap<string, string | undefined> | string {
    const grants = this.held.get(test);
    if (typeof grants === 'string') return grants;
    // A test knows by this variable whether resources are allocated, so an outer run's must not reach it.
    if (!grants) return new Map([['CTEST_RESOURCE_GROUP_COUNT', undefined]]);
    return variablesFor(this.groups.get(test)!.length, grants);
  }

  release(test: DeclaredTest): void {
    const grants = this.held.get(test);
    this.held.delete(test);
    if (typeof grants === 'object') this.adjust(grants, 1);
  }

  /** Call it for each test that passes. Returns the fault in the specification, if that test has written one. */
  notePassed(test: DeclaredTest): string | undefined {
    if (test !== this.generator) return undefined;
    try {
      this.load(test.properties.get(GENERATED_FILE)!);
      return undefined;
    } catch (error) {
      if (error instanceof UsageError) return error.message;
      throw error;
    }
  }

  private load(file: string): void {
    this.whole = readSpecification(this.host.files, file);
    this.free = new Map([...this.whole].map(([type, instances]) => [type, new Map(instances)]));
    this.file = file;
  }

  private adjust(grants: readonly Grant[], sign: 1 | -1): void {
    for (const { type, id, slots } of grants) {
      const instances = this.free.get(type)!;
      instances.set(id, instances.get(id)! + sign * slots);
    }
  }
}
