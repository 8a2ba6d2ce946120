// The table of policies, and the stack of their settings.
import { policyPage } from './remedies.ts';
import { compareVersions } from './versions.ts';

type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
/** Exactly the policies that exist, so that a mistyped one does not compile. It ends where `releases` does. */
export type PolicyId = `CMP0${0 | 1}${Digit}${Digit}` | `CMP020${Digit}` | 'CMP0210';
/** "WARN" means not set: the OLD behaviour, often with a warning. */
export type PolicyStatus = 'WARN' | 'OLD' | 'NEW';

/** Each release with the last policy that it introduced. */
// prettier-ignore
const releases: readonly (readonly [string, number])[] = [
  ['3.4', 65], ['3.7', 66], ['3.8', 67], ['3.9', 69], ['3.10', 71], ['3.11', 72], ['3.12', 75], ['3.13', 81],
  ['3.14', 88], ['3.15', 94], ['3.16', 97], ['3.17', 102], ['3.18', 108], ['3.19', 114], ['3.20', 120],
  ['3.21', 126], ['3.22', 128], ['3.23', 129], ['3.24', 139], ['3.25', 142], ['3.26', 143], ['3.27', 151],
  ['3.28', 155], ['3.29', 161], ['3.30', 170], ['3.31', 180], ['4.0', 185], ['4.1', 197], ['4.2', 204], ['4.3', 210],
];
const POLICY_COUNT = releases.at(-1)![1] + 1;
/** Earlier policies have lost their OLD behaviour. */
export const FIRST_SETTABLE_POLICY = 66;
const statuses: readonly PolicyStatus[] = ['WARN', 'OLD', 'NEW'];

export function isPolicyId(text: string): text is PolicyId {
  return /^CMP\d{4}$/.test(text) && policyNumber(text as PolicyId) < POLICY_COUNT;
}

export function policyNumber(id: PolicyId): number {
  return id.charCodeAt(4) * 100 + id.charCodeAt(5) * 10 + id.charCodeAt(6) + id.charCodeAt(3) * 1000 - 48 * 1111;
}

export function policyId(number: number): PolicyId {
  return `CMP${String(number).padStart(4, '0')}` as PolicyId;
}

export function releaseOfPolicy(id: PolicyId): string {
  return releases.find(([, last]) => policyNumber(id) <= last)![0];
}

/** `detail` says what the project did that the policy affects. */
export function unsetPolicyMessage(id: PolicyId, detail = ''): string {
  const advice =
    `Policy ${id} is not set, so the behaviour from before CMake ${releaseOfPolicy(id)} applies. ` +
    `Choose with cmake_policy(SET ${id} NEW) or OLD; ${policyPage(id)} explains both.`;
  return detail === '' ? advice : `${advice}\n${detail}`;
}

/** The setting of every policy at one moment. Immutable, so functions and targets keep one for free. */
export class PolicySet {
  static readonly initial = new PolicySet(new Uint8Array(POLICY_COUNT).fill(2, 0, FIRST_SETTABLE_POLICY));

  private constructor(private readonly settings: Uint8Array) {}

  /** NEW for all that `version` knows, and `fallback`'s answer for later ones. */
  static forVersion(version: string, fallback: (id: PolicyId) => PolicyStatus): PolicySet {
    const known = releases.findLast(([release]) => compareVersions(release, version) <= 0) ?? releases[0]!;
    const settings = new Uint8Array(POLICY_COUNT).fill(2);
    for (let number = known[1] + 1; number < POLICY_COUNT; number++) {
      settings[number] = statuses.indexOf(fallback(policyId(number)));
    }
    return new PolicySet(settings);
  }

  status(id: PolicyId): PolicyStatus {
    return statuses[this.settings[policyNumber(id)]!]!;
  }

  isNew(id: PolicyId): boolean {
    return this.settings[policyNumber(id)] === 2;
  }

  with(id: PolicyId, status: PolicyStatus): PolicySet {
    if (this.status(id) === status) return this;
    const settings = this.settings.slice();
    settings[policyNumber(id)] = statuses.indexOf(status);
    return new PolicySet(settings);
  }
}

interface PolicyScope {
  settings: PolicySet;
  /** A function's scope is weak: what it sets also reaches the scope below. */
  readonly weak: boolean;
  /** Pushed by the project, so `cmake_policy(POP)` may remove it. */
  readonly explicit: boolean;
  readonly outer: PolicyScope | undefined;
}

export class PolicyStack {
  private top: PolicyScope = { settings: PolicySet.initial, weak: false, explicit: false, outer: undefined };

  get current(): PolicySet {
    return this.top.settings;
  }

  /** The settings where the running function, macro or file was called. */
  get ofCaller(): PolicySet {
    let scope = this.top;
    while (scope.explicit) scope = scope.outer!;
    return (scope.outer ?? scope).settings;
  }

  get hasOpenPush(): boolean {
    return this.top.explicit;
  }

  update(change: (settings: PolicySet) => PolicySet): void {
    for (let scope: PolicyScope | undefined = this.top; scope; scope = scope.weak ? scope.outer : undefined) {
      scope.settings = change(scope.settings);
    }
  }

  /** Opens the scope of a file, function or block. */
  enter(settings: PolicySet, weak: boolean): void {
    this.top = { settings, weak, explicit: false, outer: this.top };
  }

  /** Closes it. False when the project left a PUSH open. */
  leave(): boolean {
    const balanced = !this.top.explicit;
    while (this.top.explicit) this.top = this.top.outer!;
    this.top = this.top.outer!;
    return balanced;
  }

  push(): void {
    this.top = { settings: this.current, weak: false, explicit: true, outer: this.top };
  }

  /** False when there is no PUSH to undo in this file or function. */
  pop(): boolean {
    if (!this.top.explicit) return false;
    this.top = this.top.outer!;
    return true;
  }
}
