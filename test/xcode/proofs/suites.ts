// Runs CMake's RunCMake suites with the Xcode generator on the imitated Mac. docs/xcode.md gives the method.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { imitateMac, sdkTargets, textStub } from '../../apple/mac.ts';
import { parseLog, type CaseResult } from '../../conformance/agreement.ts';
import { withoutNetwork } from '../../conformance/hosts.ts';
import { dist, projectRoot, referenceProgram, run } from '../../support/programs.ts';
import { writeFiles } from '../../support/scratch.ts';
import { installXcode } from '../stand-in/install.ts';

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { verbose: { type: 'boolean', short: 'v' }, cases: { type: 'string' } },
});
const [rootArgument, ...suites] = positionals;
if (suites.length === 0) throw new Error('usage: suites [-v] [--cases REGEX] RUNCMAKE_DIR SUITE...');
const root = path.resolve(rootArgument);
const work = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'xcode-suites-')));
const mac = imitateMac(`${work}/mac`);
installXcode(mac);

const coreFoundation = 'System/Library/Frameworks/CoreFoundation.framework';
// What the cases expect of every SDK.
const libraries = (targets: string) => ({
  'usr/include/zlib.h': 'int compress(void);\n',
  'usr/include/resolv.h': 'void res_close(void);\n',
  'usr/lib/libz.tbd': textStub('/usr/lib/libz.1.dylib', ['_compress'], targets),
  'usr/lib/libresolv.tbd': textStub('/usr/lib/libresolv.9.dylib', ['_res_close'], targets),
  'usr/lib/libobjc.tbd': textStub('/usr/lib/libobjc.A.dylib', ['_objc_msgSend'], targets),
  [`${coreFoundation}/Headers/CoreFoundation.h`]:
    'typedef const char *CFStringRef;\n#define CFSTR(text) text\nlong CFStringGetLength(CFStringRef);\n',
  [`${coreFoundation}/CoreFoundation.tbd`]: textStub(
    `/${coreFoundation}/CoreFoundation`,
    ['_CFStringGetLength'],
    targets,
  ),
});
for (const [name, targets] of Object.entries(sdkTargets)) writeFiles(`${mac.sdk}/../${name}.sdk`, libraries(targets));
// Platform frameworks lie two folders above the SDK.
writeFiles(`${mac.sdk}/../../Library/Frameworks/XCTest.framework`, { XCTest: '', 'Headers/XCTest.h': '' });
fs.writeFileSync(`${mac.developerBin}/xctest`, '', { mode: 0o755 });

function runSuite(suite: string): Record<string, CaseResult> {
  const folder = `${work}/${suite}`;
  fs.mkdirSync(folder);
  fs.copyFileSync(`${projectRoot}/test/conformance/hooks.cmake`, `${folder}/RunCMake.cmake`);
  const variables = {
    CMAKE_COMMAND: `${dist}/bin/mortise`,
    CMAKE_CTEST_COMMAND: `${dist}/bin/mortise-test`,
    CMAKE_MODULE_PATH: `${folder};${root}`,
    CMAKE_SYSTEM_NAME: 'Darwin',
    CMAKE_HOST_SYSTEM_PROCESSOR: 'arm64',
    CMAKE_C_COMPILER_ID: 'AppleClang',
    CMAKE_CXX_COMPILER_ID: 'AppleClang',
    XCODE: '1',
    XCODE_VERSION: '16.2',
    SUITE_BUILDS: 'ON',
    SUITE_ROOT: root,
    SUITE_LOG: `${folder}/log`,
    RunCMake_GENERATOR: 'Xcode',
    RunCMake_GENERATOR_IS_MULTI_CONFIG: '1',
    RunCMake_SOURCE_DIR: `${root}/${suite}`,
    RunCMake_BINARY_DIR: `${folder}/Tests/RunCMake/${suite}`,
  };
  const settings = Object.entries(variables).map(([name, value]) => `set(${name} [[${value}]])`);
  const driver = `include([[${root}/${suite}/RunCMakeTest.cmake]] NO_POLICY_SCOPE)`;
  fs.writeFileSync(`${folder}/main.cmake`, ['cmake_policy(VERSION 3.10)', ...settings, driver].join('\n'));
  fs.writeFileSync(`${folder}/log`, '');
  // A case that builds the "install" target must not reach the machine's own prefix.
  const env = { ...mac.env, RunCMake_TEST_FILTER: options.cases, CMAKE_INSTALL_PREFIX: `${folder}/prefix` };
  const [program, ...args] = [...withoutNetwork(), referenceProgram(), '-P', 'main.cmake'];
  const { status, stderr } = run(program, args, { cwd: folder, env });
  if (status !== 0) console.log(`${suite} complained:\n${stderr}`);
  const results = parseLog(fs.readFileSync(`${folder}/log`, 'latin1'));
  // A check that complains through message() leaves its case marked as passed.
  for (const [, name] of stderr.matchAll(/([\w-]+)-check\.cmake:\d+/g))
    results[name] = { ...results[name], passed: false, check: stderr, report: `${name}: its check complained` };
  return results;
}

/** The case expects a diagnostic and gets one of that kind, but not in CMake's words. */
function differsInWording({ check, report, stderr }: CaseResult): boolean {
  const kind = /^ expect-stderr> [(^]*(CMake (?:Deprecation )?(?:Error|Warning))/m.exec(report)?.[1];
  return kind !== undefined && stderr.includes(kind) && !check && !/^Result is|^stdout does not match/m.test(report);
}

for (const suite of suites) {
  const results = Object.entries(runSuite(suite));
  const missed = results.filter(([, { passed }]) => !passed);
  const reworded = missed.filter(([, result]) => differsInWording(result));
  const failed = missed.filter((each) => !reworded.includes(each));
  const names = (cases: typeof results): string => cases.map(([name]) => name).join(' ');
  console.log(`${suite}: ${results.length - missed.length} of ${results.length} pass`);
  console.log(`  ${reworded.length} give their diagnostic in other words: ${names(reworded)}`);
  console.log(`  ${failed.length} do not pass: ${names(failed)}`);
  if (options.verbose) for (const [, { report }] of failed) console.log(`\n--- ${report}`);
}
if (process.env.KEEP) console.log(`kept ${work}`);
else fs.rmSync(work, { recursive: true, force: true });
