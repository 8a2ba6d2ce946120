// Projects on the imitated Mac, and what Mortise and CMake each make of them.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, beforeAll, test } from 'vitest';
import { toolCommands } from '../support/commands.ts';
import { mortise, reference, run, succeeds } from '../support/programs.ts';
import { canImitateMac, imitateMac } from './mac.ts';

export const macTest = test.skipIf(!canImitateMac);

/** The Mac of the test file that imports this. */
export const mac = {};

beforeAll(() => {
  if (canImitateMac) Object.assign(mac, imitateMac(fs.mkdtempSync(path.join(fs.realpathSync(os.tmpdir()), 'mac-'))));
});
afterAll(() => mac.root && fs.rmSync(mac.root, { recursive: true, force: true }));

/** Runs a program of the Mac's, which must succeed, and returns what it printed. */
export function tool(name, args, cwd) {
  return succeeds(run(name, args, { cwd, env: mac.env })).stdout;
}

/** What Apple's otool says of a file's architectures, names, versions and run paths. */
export function loadCommandsOf(file) {
  const listing = tool('otool', ['-arch', 'all', '-l', file]);
  return listing
    .match(/architecture \w+| (?:cmd LC_\w*(?:DYLIB|RPATH)|name|path|platform|minos|\w+ version)\b.*/g)
    .join('\n');
}

function describeFile(file) {
  if (fs.lstatSync(file).isSymbolicLink()) return `-> ${fs.readlinkSync(file)}`;
  const text = fs.readFileSync(file, 'latin1');
  if (text.startsWith('!<arch>')) return 'an archive';
  if (/^(?:\xcf\xfa\xed\xfe|\xca\xfe\xba\xbe)/.test(text)) return loadCommandsOf(file);
  // Export files are laid out differently, but must set the same properties.
  if (file.endsWith('.cmake')) {
    const settings = text
      .replaceAll('"', '')
      .matchAll(/\b(IMPORTED_(?!CONF)\w+|FRAMEWORK|ENABLE_EXPORTS|\w*BUNDLE) ([^\s)]+)/g);
    return [...settings].map(([, name, value]) => `${name} ${path.normalize(value)}`).sort();
  }
  return text;
}

const isBookkeeping = /CMakeFiles|CMakeCache|cmake_install|install_manifest|ninja|Makefile|^\.mortise/;

/** By file: where a link points, what a binary loads, or the text. */
export function contentsOf(folder) {
  const names = tool('find', ['.', '!', '-type', 'd', '-printf', '%P\n'], folder).split('\n');
  const wanted = names.filter((name) => name !== '' && !isBookkeeping.test(name));
  return Object.fromEntries(wanted.map((name) => [name, describeFile(`${folder}/${name}`)]));
}

/** The flags for linked frameworks stand elsewhere than in CMake, which also repeats the SDK's own folder. */
function withSearchFlagsLast(command) {
  const searchFlag = / (?:-F|-iframework |-I)\S+/g;
  const flags = (command.match(searchFlag) ?? []).filter((flag) => !flag.includes('.sdk/System/'));
  return command.replace(searchFlag, '') + flags.join('');
}

/**
 * Configures the project with each program in the same folder. With `builds`, it is also built, and installed to
 * the folder "installed" in the build tree.
 */
export function outcomesOf(sample, args = [], { builds = false, env = {} } = {}) {
  const options = { env: { ...mac.env, ...env } };
  const outcomeWith = (program) => {
    fs.rmSync(sample.build, { recursive: true, force: true });
    const prefix = `-DCMAKE_INSTALL_PREFIX=${sample.build}/installed`;
    const { stderr } = succeeds(program([...sample.configureArguments, prefix, ...args], options));
    if (builds) succeeds(program(['--build', sample.build, '--target', 'install', '-j2'], options));
    const isNinja = fs.existsSync(`${sample.build}/build.ninja`);
    return {
      policies: [...new Set(stderr.match(/CMP\d{4}/g))],
      commands: isNinja ? toolCommands(sample.build).map(withSearchFlagsLast).sort() : [],
      files: builds ? contentsOf(sample.build) : {},
    };
  };
  return { expected: outcomeWith(reference), actual: outcomeWith(mortise) };
}

/** An XCFramework's Info.plist. A LibraryIdentifier such as ios-arm64-simulator names the platform. */
export function xcframeworkManifest(libraries) {
  const pairs = (fields) =>
    Object.entries(fields)
      .map(([key, value]) => `<key>${key}</key><string>${value}</string>`)
      .join('\n');
  const entries = libraries.map((fields) => {
    const [SupportedPlatform, , SupportedPlatformVariant] = fields.LibraryIdentifier.split('-');
    const all = { ...fields, SupportedPlatform, ...(SupportedPlatformVariant && { SupportedPlatformVariant }) };
    return `<dict>${pairs(all)}<key>SupportedArchitectures</key><array><string>arm64</string></array></dict>`;
  });
  return `<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE plist PUBLIC "-//Apple//DTD PLIST 1.0//EN" "PropertyList-1.0.dtd">
<plist version="1.0"><dict>
  <key>AvailableLibraries</key><array>${entries.join('\n')}</array>
  ${pairs({ CFBundlePackageType: 'XFWK', XCFrameworkFormatVersion: '1.0' })}
</dict></plist>`;
}
