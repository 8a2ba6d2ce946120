// Builds a project from nothing but what its Xcode project says, off a Mac, and compares each source's flags with
// those of CMake's Ninja. docs/xcode.md gives the method.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { isDeepStrictEqual, parseArgs } from 'node:util';
import { imitateMac } from '../../apple/mac.ts';
import { mortise, reference, succeeds } from '../../support/programs.ts';
import { flagsInCompileCommands, flagsInXcodeLog } from '../same-flags.ts';
import { installXcode } from '../stand-in/install.ts';

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    zig: { type: 'string' },
    config: { type: 'string', default: 'Debug' },
    define: { type: 'string', short: 'D', multiple: true, default: [] },
  },
});
const [source] = positionals;
if (!source || !options.zig)
  throw new Error('usage: public-project --zig DIR [--config NAME] [-D NAME=VALUE]... SOURCE');
const work = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'xcode-project-')));
const mac = imitateMac(`${work}/mac`);
installXcode(mac);

/** Zig ships the C headers of macOS, and the list of what its system library exports. */
function fillSdk(zig: string): void {
  fs.cpSync(`${zig}/lib/zig/libc/include/any-macos-any`, `${mac.sdk}/usr/include`, { recursive: true });
  for (const name of ['System', 'm', 'dl', 'pthread'])
    fs.copyFileSync(`${zig}/lib/zig/libc/darwin/libSystem.tbd`, `${mac.sdk}/usr/lib/lib${name}.tbd`);
}

fillSdk(options.zig);
fs.writeFileSync(
  `${work}/toolchain.cmake`,
  `set(CMAKE_SYSTEM_NAME Darwin)
  set(CMAKE_SYSTEM_PROCESSOR arm64)
  set(CMAKE_OSX_SYSROOT ${mac.sdk})
  set(CMAKE_C_COMPILER ${mac.developerBin}/clang)
  set(CMAKE_CXX_COMPILER ${mac.developerBin}/clang++)
  set(CMAKE_FIND_ROOT_PATH ${mac.sdk})
  foreach(kind INCLUDE LIBRARY PACKAGE)
    set(CMAKE_FIND_ROOT_PATH_MODE_\${kind} ONLY)
  endforeach()`,
);
// Apple's tools are on PATH, but the system is Linux.
const env = { PATH: mac.env.PATH };
const common = ['-S', source, `--toolchain=${work}/toolchain.cmake`, ...options.define.map((each) => `-D${each}`)];
const [ofXcode, ofNinja] = [`${work}/xcode`, `${work}/ninja`];
const forNinja = ['-GNinja', `-DCMAKE_BUILD_TYPE=${options.config}`, '-DCMAKE_EXPORT_COMPILE_COMMANDS=ON'];
succeeds(mortise([...common, '-B', ofXcode, '-GXcode'], { env }));
const log = succeeds(mortise(['--build', ofXcode, '--config', options.config], { env })).stdout;
succeeds(reference([...common, '-B', ofNinja, ...forNinja], { env }));

const actual = flagsInXcodeLog(log, ofXcode);
const expected = flagsInCompileCommands(ofNinja);
const differing = Object.keys(actual).filter((key) => !isDeepStrictEqual(actual[key], expected[key]));
for (const key of differing)
  console.log(`${key}\n  CMake's Ninja: ${JSON.stringify(expected[key])}\n  Xcode: ${JSON.stringify(actual[key])}`);
for (const key of Object.keys(expected).filter((each) => !actual[each])) console.log(`not in ALL_BUILD: ${key}`);
const links = log.match(/^(?:Ld|Libtool) /gm)?.length ?? 0;
console.log(`${Object.keys(actual).length} compiled, ${links} linked, ${differing.length} with other flags`);
process.exitCode = differing.length > 0 ? 1 : 0;
if (process.env.KEEP) console.log(`kept ${work}`);
else fs.rmSync(work, { recursive: true, force: true });
