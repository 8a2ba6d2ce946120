// Every policy, set to OLD, set to NEW and not set, has the effect that it has in CMake.
import { expect, test } from 'vitest';
import { FIRST_SETTABLE_POLICY, isPolicyId, policyId, releaseOfPolicy } from '../../engine/language/policies.ts';
import { differencesBetween, observeBoth, readCases } from '../support/cases.ts';

const cases = ['language', 'targets', 'toolchains', 'modules', 'scopes'].flatMap((name) =>
  readCases(new URL(`${name}.cmake`, import.meta.url)),
);

const withoutCase = {
  CMP0078: 'UseSWIG needs SWIG',
  CMP0086: 'UseSWIG needs SWIG',
  CMP0113: 'our Makefiles have one rule for each output, so a command never runs twice',
  CMP0122: 'UseSWIG needs SWIG',
  CMP0123: "it needs Arm's compiler",
  CMP0134: 'only Windows has a registry',
  CMP0142: 'it is about Xcode',
  CMP0143: 'the reference has no Visual Studio generator on Linux',
  CMP0147: 'the reference has no Visual Studio generator on Linux',
  CMP0149: 'the reference has no Visual Studio generator on Linux',
  CMP0157: 'Swift is not supported',
  CMP0162: 'the reference has no Visual Studio generator on Linux',
  CMP0176: 'only Windows decodes the output of a process',
  CMP0182: "AIX's archives of shared libraries are not supported",
  CMP0190: 'FindPython needs the development files of Python',
  CMP0195: 'Swift is not supported',
  CMP0201: 'FindPython needs NumPy',
  CMP0207: 'only paths on Windows have backslashes',
};

/** The last release that leaves the policy unset. */
function releaseBefore(id) {
  const [major, minor] = releaseOfPolicy(id).split('.');
  return minor === '0' ? '3.31' : `${major}.${minor - 1}`;
}

/** Setting a policy to OLD may itself draw a warning, which shows nothing of the policy's effect. */
function effectOf({ facts, succeeded }) {
  const diagnostics = facts.diagnostics.filter(([head]) => !head.endsWith(':2 (cmake_policy)'));
  return { facts: { ...facts, diagnostics }, succeeded };
}

test.for(cases.map((sample) => [sample.title, sample]))('%s', ([, sample]) => {
  const [id] = sample.title.split(' ');
  const ofCMake = {};
  const differences = [];
  for (const setting of ['OLD', 'NEW', 'unset']) {
    const choice = setting === 'unset' ? '' : `cmake_policy(SET ${id} ${setting})`;
    const [expected, actual] = observeBoth(sample, [`cmake_minimum_required(VERSION ${releaseBefore(id)})`, choice]);
    ofCMake[setting] = expected;
    differences.push(...differencesBetween(expected, actual).map((text) => `${setting}: ${text}`));
  }
  const { OLD, NEW } = ofCMake;
  expect(OLD.succeeded || NEW.succeeded, `The case is faulty.\n${OLD.output}`).toBe(true);
  expect(differencesBetween(effectOf(OLD), effectOf(NEW)), 'The case does not tell OLD from NEW.').not.toEqual([]);
  expect(differences.length, `\n${differences.join('\n')}\n`).toBe(0);
});

test('each policy has either a case or a reason to have none', () => {
  const all = [];
  for (let number = FIRST_SETTABLE_POLICY; isPolicyId(policyId(number)); number++) all.push(policyId(number));
  const withCase = new Set(cases.map(({ title }) => title.split(' ')[0]));
  expect([...withCase, ...Object.keys(withoutCase)].sort()).toEqual(all);
});
