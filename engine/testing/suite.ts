// The tests of a build tree, as its CTestTestfile.cmake files declare them.
import { Properties } from '../model/properties.ts';

export class DeclaredTest {
  readonly properties = new Properties();

  constructor(
    /** From 1, in the order of declaration. */
    readonly number: number,
    readonly name: string,
    readonly command: readonly string[],
    /** The folder of the file that declares it. */
    readonly directory: string,
  ) {}

  get workingDirectory(): string {
    return this.properties.get('WORKING_DIRECTORY') || this.directory;
  }

  get labels(): string[] {
    return [...new Set(this.properties.list('LABELS'))].sort();
  }

  get isDisabled(): boolean {
    return this.properties.isOn('DISABLED');
  }

  get processors(): number {
    return Math.max(1, this.numeric('PROCESSORS') ?? 1);
  }

  numeric(property: string): number | undefined {
    const value = Number.parseFloat(this.properties.get(property) ?? '');
    return Number.isNaN(value) ? undefined : value;
  }
}

export interface Suite {
  readonly directory: string;
  readonly configuration: string;
  readonly tests: readonly DeclaredTest[];
  /** What include(CTest) wrote to DartConfiguration.tcl, such as TimeOut and Site. */
  readonly settings: Readonly<Record<string, string | undefined>>;
  /** The CTEST_* variables that CTestCustom.cmake and the test files set. */
  readonly variables: Readonly<Record<string, string | undefined>>;
}

export const regexProperties = ['PASS_REGULAR_EXPRESSION', 'FAIL_REGULAR_EXPRESSION', 'SKIP_REGULAR_EXPRESSION'];

/** Setting one of these again adds to it. */
export const listProperties: ReadonlySet<string> = new Set([
  ...regexProperties,
  ...`ATTACHED_FILES ATTACHED_FILES_ON_FAIL DEPENDS ENVIRONMENT ENVIRONMENT_MODIFICATION FIXTURES_CLEANUP
    FIXTURES_REQUIRED FIXTURES_SETUP LABELS REQUIRED_FILES RESOURCE_LOCK`.split(/\s+/),
]);
