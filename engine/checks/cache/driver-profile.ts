// Who each driver is, for as long as that can be trusted.
//
// Each run asks a driver which commands it would run. If it is the real thing and gives its stored answer, and none of
// its files has changed, the rest of what is stored holds too. A wrapper gets all questions, and again after any change.
import type { Environment } from '../../host/environment.ts';
import type { Host } from '../../host/host.ts';
import { describeStatus, succeeded, type RunningProcess } from '../../host/processes.ts';
import type { DriverCommand } from './driver-command.ts';
import {
  commandsIn,
  questionForDriver,
  readAnswer,
  withoutTemporaryNames,
  type DriverFacts,
} from './driver-inquiry.ts';
import { digestOf, type Fingerprints } from './fingerprints.ts';
import { questionForCl, readAnswerOfCl } from './msvc/cl-inquiry.ts';
import { NotKnownYet, NotUnderstood, orRefusal, refuse } from './refusal.ts';
import { allVariables, relevantVariables, withoutLocale } from './relevant-environment.ts';
import type { Store } from './store.ts';
import { programsBehind, withEnvironment } from './wrappers/launch.ts';

export interface DriverProfile extends DriverFacts {
  /** Of the commands that it would run. */
  readonly identity: string;
  /** Of the fingerprints of `paths`. */
  readonly state: string;
  /** Of all that it said, and `state`. */
  readonly digest: string;
}

interface Inquiry {
  readonly startedAt: number;
  readonly environment: string;
  readonly programs: readonly string[];
  /** The profile that a short inquiry is to confirm. */
  readonly expected: DriverProfile | undefined;
  readonly running: RunningProcess;
}

interface Question {
  readonly key: string;
  readonly command: DriverCommand;
  readonly dialect: string;
  /** With the environment of the check. */
  readonly host: Host;
}

const LIMIT_MS = 20_000;
const dialects: Readonly<Record<string, string>> = { C: 'c', CXX: 'c++' };

function wholeEnvironment({ environment }: Host): string {
  return JSON.stringify(withoutLocale(allVariables(environment)));
}

export class DriverProfiles {
  private readonly known = new Map<string, DriverProfile | NotUnderstood>();
  /** Those that have been confirmed since the disk last changed, each with the environment that they were asked in. */
  private readonly confirmed = new Map<string, string>();
  private readonly inquiries = new Map<string, Inquiry>();

  constructor(
    private readonly host: Host,
    private readonly fingerprints: Fingerprints,
    private readonly store: Store,
  ) {}

  /** To be called before the disk changes. */
  forget(): void {
    const unfinished = [...this.inquiries.values()].map(({ running }) => running).filter(({ result }) => !result);
    for (const running of unfinished) running.kill();
    if (unfinished.length > 0) this.host.processes.waitUntil(() => unfinished.every(({ result }) => result));
    this.inquiries.clear();
    this.confirmed.clear();
  }

  /** If it may not wait for a driver, it leaves the question running and throws `NotKnownYet`. */
  of(command: DriverCommand, language: string, environment: Environment, mayWait: boolean): DriverProfile {
    const dialect = dialects[language] ?? refuse(`the language ${language} is not tracked`);
    const variables = withoutLocale(relevantVariables(environment));
    const key = JSON.stringify(['driver', dialect, variables, command.driver, command.driverOptions]);
    const host = withEnvironment(this.host, environment);
    if (!this.stillHolds(key, host)) {
      const profile = orRefusal(() => this.find({ key, command, dialect, host }, mayWait));
      if (profile instanceof NotKnownYet) throw profile;
      this.known.set(key, profile);
      this.confirmed.set(key, wholeEnvironment(host));
    }
    const profile = this.known.get(key)!;
    if (profile instanceof NotUnderstood) throw profile;
    return profile;
  }

  private stillHolds(key: string, host: Host): boolean {
    const profile = this.known.get(key);
    // To go on refusing is never wrong, and spares a compiler of another kind the same questions again and again.
    if (!profile || profile instanceof NotUnderstood) return profile !== undefined;
    if (profile.isWrapped) return this.confirmed.get(key) === wholeEnvironment(host);
    if (!this.confirmed.has(key) && this.stateOf(profile) !== profile.state) return false;
    this.confirmed.set(key, '');
    return true;
  }

  private find(question: Question, mayWait: boolean): DriverProfile {
    const { key, host } = question;
    const inquiry = this.inquiries.get(key) ?? this.inquire(question, this.storedProfile(key));
    this.inquiries.set(key, inquiry);
    if (!mayWait) throw new NotKnownYet('the compiler has not been asked who it is');
    this.inquiries.delete(key);
    const profile = this.conclude(question, inquiry);
    // What a wrapper answered in one environment says nothing about another.
    const isOutdated = !profile || (profile.isWrapped && inquiry.environment !== wholeEnvironment(host));
    return isOutdated ? this.conclude(question, this.inquire(question, undefined))! : profile;
  }

  /** Undefined when the driver is not the one that was expected. */
  private conclude(question: Question, inquiry: Inquiry): DriverProfile | undefined {
    const { expected } = inquiry;
    const answer = this.answerTo(inquiry);
    if (!expected) return this.profileFrom(question, inquiry, answer);
    return expected.identity === digestOf(answer) ? expected : undefined;
  }

  private storedProfile(key: string): DriverProfile | undefined {
    const profile = this.store.load<DriverProfile>(digestOf(key))?.content;
    return profile && this.stateOf(profile) === profile.state ? profile : undefined;
  }

  private inquire({ host, command, dialect }: Question, expected: DriverProfile | undefined): Inquiry {
    const startedAt = host.clock.now();
    const programs = programsBehind(host, command.driver);
    const extent = expected ? 'commands' : 'all';
    const commands =
      command.style === 'msvc' ? questionForCl(host, command) : questionForDriver(command, dialect, extent);
    const running = host.processes.start({
      commands,
      directory: '/',
      environment: host.environment,
      timeoutMs: LIMIT_MS,
    });
    return { startedAt, environment: wholeEnvironment(host), programs, expected, running };
  }

  private answerTo({ running, programs }: Inquiry): string {
    this.host.processes.waitUntil(() => running.result !== undefined);
    const result = running.result!;
    if (!succeeded(result)) refuse(`${programs[0]} ${describeStatus(result.statuses[0]!)} when asked who it is`);
    return withoutTemporaryNames(result.stdout + result.stderr);
  }

  private profileFrom(
    { key, host, command }: Question,
    { programs, startedAt }: Inquiry,
    answer: string,
  ): DriverProfile {
    const facts = (command.style === 'msvc' ? readAnswerOfCl : readAnswer)(host, programs, answer);
    const state = this.stateOf(facts);
    for (const path of facts.paths) this.fingerprints.requireSettled(path, startedAt);
    const profile = { ...facts, state, identity: digestOf(commandsIn(answer)), digest: digestOf(answer + state) };
    if (!facts.isWrapped) this.store.save(digestOf(key), profile);
    return profile;
  }

  private stateOf({ paths }: DriverFacts): string {
    return digestOf(paths.map((path) => this.fingerprints.of(path)).join());
  }
}
