// Configures a project with CMake, and with Mortise inside the test's own process, which is quick enough for hundreds.
import fs from 'node:fs';
import path from 'node:path';
import { toBytes } from '../../engine/host/bytes.ts';
import { HelperLink } from '../../engine/host/node/helper-link.ts';
import { ScriptLibrary } from '../../engine/language/script-library.ts';
import { Session } from '../../engine/session/session.ts';
import { hostIn } from '../language/in-process.ts';
import { dist, reference, referenceProgram, testEnvironment } from './programs.ts';

const helper = new HelperLink(path.join(dist, 'lib'));
let library;

function configureWithCMake({ source, build, definitions = {}, env, generator = 'Ninja', fresh = false }) {
  const settings = Object.entries(definitions).map(([name, value]) => `-D${name}=${value}`);
  const args = ['-S', source, '-B', build, '-G', generator, '--no-warn-unused-cli', ...settings];
  if (fresh) args.push('--fresh');
  const { status, output } = reference(args, { env, cwd: source, encoding: 'latin1', timeout: 120_000 });
  return { succeeded: status === 0, output };
}

function configureWithMortise({ source, build, definitions = {}, env, generator = 'Ninja', fresh = false }) {
  let output = '';
  const host = hostIn(toBytes(source), { helper, environment: testEnvironment(env) });
  library ??= new ScriptLibrary(host.installation.root);
  const session = new Session(host, (event) => (output += event.text ?? ''), library);
  const cacheEdits = Object.entries(definitions).map(([name, value]) => ({
    kind: 'define',
    name,
    type: 'UNINITIALIZED',
    value,
  }));
  const request = {
    sourceDirectory: toBytes(source),
    buildDirectory: toBytes(build),
    generator,
    fresh,
    cacheEdits,
    warnUnused: false,
  };
  return { succeeded: session.configure(request) && session.generate(), output };
}

/** The reference comes first. */
export const programs = [
  { command: referenceProgram(), configure: configureWithCMake },
  { command: path.join(dist, 'bin/mortise'), configure: configureWithMortise },
];

/** What `observe` returns for CMake and for Mortise. Each starts without the folder `build`. */
export function withBoth(build, observe) {
  return programs.map((program) => {
    fs.rmSync(build, { recursive: true, force: true });
    return observe(program);
  });
}

/** The kind and place of each diagnostic. The wording is free, and so is how often one is repeated. */
export function diagnosticsIn(output) {
  const heads = output.match(/^CMake (?:Deprecation )?(?:Warning|Error)(?: \(dev\))?(?: (?:at|in) .*?(?=:$))?/gm) ?? [];
  return [...new Set(heads.map((head) => head.replace(/\S*\/Modules\//, 'Modules/')))].sort();
}
