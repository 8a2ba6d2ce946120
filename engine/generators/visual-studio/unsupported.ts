// What CMake's manual offers for Visual Studio and Mortise does not write. Each draws a warning that names it.
import { extensionOf } from '../../host/paths.ts';
import { isOff } from '../../language/truth.ts';
import { sourcesOf } from '../../plan/resolve/sources.ts';
import type { ResolvedTarget } from '../../plan/resolved-target.ts';

const STORE = 'the Windows Store';

type Table = readonly (readonly [name: RegExp, purpose: string])[];

const targetProperties: Table = [
  [/^(?:DOTNET_SDK|VS_DOTNET_DOCUMENTATION_FILE)$/, 'C#'],
  [/^VS_(?:WINRT_|IOT_|(?:DESKTOP|MOBILE)_EXTENSIONS_VERSION$)/, STORE],
  [/^(?:DEPLOYMENT_ADDITIONAL_FILES|DEPLOYMENT_REMOTE_DIRECTORY|VS_NO_SOLUTION_DEPLOY)$/, 'Windows CE'],
  [/^VS_KEYWORD$/, 'Visual Studio 2008'],
];
const sourceProperties: Table = [
  [/^VS_(?:CSHARP_|RESOURCE_GENERATOR$)/, 'C#'],
  [/^VS_(?:XAML_TYPE|DEPLOYMENT_CONTENT|DEPLOYMENT_LOCATION)$/, STORE],
];
const sourceExtensions: Table = [
  [/^\.resx$/, '.NET'],
  [/^\.xaml$/, STORE],
];

function reportPackages(resolved: ResolvedTarget): void {
  const { properties, variables, target } = resolved;
  if (!properties.get('VS_PACKAGE_REFERENCES') || isOff(variables.get('CMAKE_VS_NUGET_PACKAGE_RESTORE') ?? 'ON'))
    return;
  resolved.warnOnce(
    `Mortise does not restore the VS_PACKAGE_REFERENCES of "${target.name}" when it builds, even when asked to. ` +
      'Let Visual Studio or the Restore target of MSBuild do that, and turn CMAKE_VS_NUGET_PACKAGE_RESTORE off.',
  );
}

export function reportUnsupported(resolved: ResolvedTarget): void {
  const { properties, variables, target } = resolved;
  const report = (what: string, purpose: string): void =>
    resolved.warnOnce(
      `${what} is not supported, so the project of "${target.name}" is written without it. It serves ${purpose}.`,
    );
  const check = (table: Table, name: string, what = name): void => {
    const purpose = table.find(([pattern]) => pattern.test(name))?.[1];
    if (purpose) report(what, purpose);
  };
  for (const name of properties.names()) check(targetProperties, name);
  reportPackages(resolved);
  if (variables.isOn('CMAKE_VS_WINRT_BY_DEFAULT')) report('CMAKE_VS_WINRT_BY_DEFAULT', STORE);
  for (const source of sourcesOf(resolved).all) {
    for (const name of source.properties.names()) check(sourceProperties, name);
    if (source.properties.has('VS_TOOL_OVERRIDE') || !target.isCompiled) continue;
    const extension = extensionOf(source.path);
    check(sourceExtensions, extension, `Compiling a ${extension} file`);
  }
}
