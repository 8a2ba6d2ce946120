// cmake_minimum_required() and cmake_policy().
import { CommandError, FatalError } from '../../language/errors.ts';
import {
  FIRST_SETTABLE_POLICY,
  isPolicyId,
  policyNumber,
  PolicySet,
  releaseOfPolicy,
  unsetPolicyMessage,
  type PolicyId,
  type PolicyStatus,
} from '../../language/policies.ts';
import { CMAKE_VERSION, compareVersions } from '../../language/versions.ts';
import type { Command, CommandTable, Engine } from '../../model/engine.ts';
import { dispatcher, form } from './subcommands.ts';

const OLDEST_SUPPORTED = '3.5';
const OLDEST_UNDEPRECATED = '3.10';
/** Choosing OLD for this policy or an earlier one draws a warning. */
const LAST_DEPRECATED_POLICY = 151;

function checkedVersion(text: string, role: string): string {
  if (/^\d+\.\d+/.test(text)) return text;
  throw new CommandError(`${role} must have the form major.minor[.patch[.tweak]], not "${text}".`);
}

function splitRange(text: string): [least: string, most: string | undefined] {
  const dots = text.indexOf('...');
  if (dots < 0) return [checkedVersion(text, 'The version'), undefined];
  const [least, most] = [text.slice(0, dots), text.slice(dots + 3)];
  if (least === '' || most === '') throw new CommandError(`"${text}" needs a version on both sides of "...".`);
  return [checkedVersion(least, 'The version'), most];
}

function warnOfOldBehaviour(engine: Engine, id: PolicyId): void {
  if (policyNumber(id) > LAST_DEPRECATED_POLICY || engine.setup.outer) return;
  const advice = `Update the project for the NEW one, which came with CMake ${releaseOfPolicy(id)}.`;
  engine.warning(`The OLD behaviour of policy ${id} is deprecated. ${advice}`, 'deprecation');
}

function defaultStatus(engine: Engine, id: PolicyId): PolicyStatus {
  const chosen = engine.variables.text(`CMAKE_POLICY_DEFAULT_${id}`);
  if (chosen === 'OLD') warnOfOldBehaviour(engine, id);
  if (chosen === '' || chosen === 'OLD' || chosen === 'NEW') return chosen || 'WARN';
  throw new CommandError(`CMAKE_POLICY_DEFAULT_${id} must be OLD, NEW or empty, not "${chosen}".`);
}

/** A CMakeLists.txt has begun by the time that it sets CMP0198, which is about how it begins. */
function followParentFilePolicy({ mode, caller, policies, variables }: Engine): void {
  if (mode === 'project' && !caller && policies.isNew('CMP0198')) variables.set('CMAKE_PARENT_LIST_FILE', undefined);
}

function applyPolicyVersion(engine: Engine, least: string, most = least): void {
  if (compareVersions(least, CMAKE_VERSION) > 0) {
    throw new CommandError(`The policies of CMake ${least} are unknown: Mortise implements CMake ${CMAKE_VERSION}.`);
  }
  if (compareVersions(least, checkedVersion(most, 'The upper version')) > 0) {
    throw new CommandError(`The range ${least}...${most} runs backwards.`);
  }
  const floor = engine.variables.text('CMAKE_POLICY_VERSION_MINIMUM');
  const isRaised = floor !== '' && compareVersions(checkedVersion(floor, 'CMAKE_POLICY_VERSION_MINIMUM'), most) > 0;
  const version = isRaised ? floor : most;
  const advice = `Raise the version, or write <min>...<max> to name the newest that the project works with.`;
  if (compareVersions(version, OLDEST_SUPPORTED) < 0) {
    throw new FatalError(
      `The behaviour of CMake ${version} is not available: the oldest is ${OLDEST_SUPPORTED}.\n${advice}\n` +
        `To try the project as it is, set CMAKE_POLICY_VERSION_MINIMUM to ${OLDEST_SUPPORTED}.`,
      undefined,
      { kind: 'define', name: 'CMAKE_POLICY_VERSION_MINIMUM', value: OLDEST_SUPPORTED },
    );
  }
  if (compareVersions(version, OLDEST_UNDEPRECATED) < 0 && !engine.setup.outer) {
    engine.warning(`The behaviour of CMake before ${OLDEST_UNDEPRECATED} is deprecated.\n${advice}`, 'deprecation');
  }
  const settings = PolicySet.forVersion(version, (id) => defaultStatus(engine, id));
  engine.policyStack.update(() => settings);
  followParentFilePolicy(engine);
}

const minimumRequired: Command = (engine, args) => {
  const at = args.lastIndexOf('VERSION');
  const range = at < 0 ? undefined : args[at + 1];
  if (at >= 0 && range === undefined) throw new CommandError('VERSION needs a version after it.');
  const unknown = args.find((word) => word !== 'VERSION' && word !== 'FATAL_ERROR' && word !== range);
  const [least, most] = range ? splitRange(range) : [];
  if (least !== undefined) engine.variables.set('CMAKE_MINIMUM_REQUIRED_VERSION', least);
  if (least !== undefined && compareVersions(least, CMAKE_VERSION) > 0) {
    throw new FatalError(`This needs CMake ${least} or newer, and Mortise implements CMake ${CMAKE_VERSION}.`);
  }
  // A project that also knows later releases may use their options.
  const knowsLater = most !== undefined && compareVersions(most, CMAKE_VERSION) > 0;
  if (unknown !== undefined && !knowsLater) throw new CommandError(`"${unknown}" is not expected here.`);
  if (least !== undefined) applyPolicyVersion(engine, least, most);
};

function policyNamed(text: string): PolicyId {
  if (isPolicyId(text)) return text;
  throw new CommandError(`CMake ${CMAKE_VERSION} has no policy "${text}". Guard its use with if(POLICY ${text}).`);
}

const setPolicy = form('cmake_policy(SET <policy> OLD|NEW)', (engine, [, name, status]) => {
  if (status !== 'OLD' && status !== 'NEW') throw new CommandError(`A policy is OLD or NEW, not "${status}".`);
  const id = policyNamed(name!);
  if (status === 'OLD' && policyNumber(id) < FIRST_SETTABLE_POLICY) {
    throw new CommandError(`The OLD behaviour of policy ${id} no longer exists. Update the project for the NEW one.`);
  }
  if (status === 'OLD') warnOfOldBehaviour(engine, id);
  engine.policyStack.update((settings) => settings.with(id, status));
  followParentFilePolicy(engine);
});

const getPolicy = form('cmake_policy(GET <policy> <out> [PARENT_SCOPE])', (engine, [, name, out, scope]) => {
  if (scope !== undefined && scope !== 'PARENT_SCOPE') throw new CommandError(`"${scope}" is not expected here.`);
  const status = (scope ? engine.policyStack.ofCaller : engine.policies).status(policyNamed(name!));
  engine.variables.set(out!, status === 'WARN' ? '' : status);
});

export const policyCommands: CommandTable = {
  cmake_minimum_required: minimumRequired,
  cmake_policy: dispatcher('cmake_policy', {
    SET: setPolicy,
    GET: getPolicy,
    GET_WARNING: form('cmake_policy(GET_WARNING <policy> <out>)', ({ variables }, [, name, out]) =>
      variables.set(out!, unsetPolicyMessage(policyNamed(name!))),
    ),
    VERSION: form('cmake_policy(VERSION <min>[...<max>])', (engine, args) => {
      if (args.length > 2) throw new CommandError('VERSION takes one version or range.');
      // Packages that CMake exported before 3.18 start like this, and are still installed everywhere.
      if (args[1] === '2.6' && engine.policyStack.hasOpenPush) engine.policyStack.update(() => PolicySet.initial);
      else applyPolicyVersion(engine, ...splitRange(args[1]!));
    }),
    PUSH: form('cmake_policy(PUSH)', ({ policyStack }) => policyStack.push()),
    POP: form('cmake_policy(POP)', ({ policyStack }) => {
      if (!policyStack.pop()) throw new CommandError('There is no cmake_policy(PUSH) to undo.');
    }),
  }),
};
