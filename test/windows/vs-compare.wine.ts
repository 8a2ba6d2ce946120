// Visual Studio's projects, held against those of Kitware's cmake.exe.
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { scratch } from '../support/scratch.ts';
import { compareTrees } from './vs-compare/differences.ts';
import { generateBoth, windowsCmake } from './vs-compare/generate.ts';

function generate(sample, { toolset = 'v143', platform = 'x64', args = [] } = {}) {
  const source = fileURLToPath(new URL(`vs-compare/samples/${sample}`, import.meta.url));
  return generateBoth({ source, scratch: scratch(), toolset, platform, args });
}

describe.skipIf(!fs.existsSync(windowsCmake))('against cmake.exe (needs test/tools/install-windows-cmake)', () => {
  test.each([
    ['tools', 'v143', 'x64'],
    ['tools', 'ClangCL', 'Win32'],
    ['properties', 'v143', 'x64'],
  ])('the sample "%s" has the same settings with %s for %s', (sample, toolset, platform) => {
    const { reference, mortise } = generate(sample, { toolset, platform });
    const { settings, differences } = compareTrees(reference, mortise);
    expect(differences).toEqual([]);
    expect(settings).toBeGreaterThan(1000);
  });

  test('the variables about the installation are the same, and so is the SDK before CMP0149', () => {
    const { reference, mortise } = generate('installation');
    expect(compareTrees(reference, mortise).differences).toEqual([]);
    const project = fs.readFileSync(`${mortise.folder}/report.vcxproj`, 'utf8');
    for (const text of ['devenv.com<', '>17.14.36000.0<', '>10.0.22621.0<']) expect(project).toContain(text);
  });

  test('C++/CLI and a limit on the Windows SDK have the same settings, and a change to any part would show', () => {
    const args = ['-DCMAKE_VS_WINDOWS_TARGET_PLATFORM_VERSION_MAXIMUM=10.0.25000.0'];
    const { reference, mortise } = generate('managed', { args });
    expect(compareTrees(reference, mortise).differences).toEqual([]);

    const changes = [
      ['core.vcxproj', '>10.0.22621.0<', '>10.0.26100.0<', 'Properties: WindowsTargetPlatformVersion'],
      ['core.vcxproj', 'core_EXPORTS', 'OTHER', 'ClCompile: PreprocessorDefinitions'],
      ['core.vcxproj', 'user32.lib;', '', 'Link: AdditionalDependencies'],
      ['core.vcxproj.filters', '>Source Files<', '>Other<', 'ClCompile: Filter'],
      ['ALL_BUILD.vcxproj', 'core.vcxproj', 'mixed.vcxproj', 'Built first: projects'],
      ['managed.sln', 'Release|x64.Build.0', 'Release|x64.Other', 'Project: Release|x64.Build.0'],
    ];
    for (const [file, before, after, shown] of changes) {
      const path = `${mortise.folder}/${file}`;
      const text = fs.readFileSync(path, 'utf8');
      fs.writeFileSync(path, text.replace(before, after));
      expect(compareTrees(reference, mortise).differences.join('\n')).toContain(shown);
      fs.writeFileSync(path, text);
    }
  });
});
