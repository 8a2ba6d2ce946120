// What follows the linker or the archiver on Apple's platforms.
import { nameOf } from '../../host/paths.ts';
import { unique } from '../../language/lists.ts';
import { isFramework } from '../../model/bundles.ts';
import { artifactsOf } from '../resolve/artifacts.ts';
import type { ResolvedTarget } from '../resolved-target.ts';
import { expandToText } from '../rule-template.ts';
import { ruleCommands, toolPlaceholder } from '../tool-variables.ts';
import { chosenSdkOf } from './flags.ts';
import { buildsAppleProducts } from './product-folders.ts';

export interface Finishing {
  readonly commands: readonly string[];
  /** The symbolic links that the commands make. */
  readonly links: readonly string[];
}

function textStubCommands(resolved: ResolvedTarget, language: string, stub: string): string[] {
  const values: Readonly<Record<string, string>> = {
    TARGET: resolved.shellPath(artifactsOf(resolved).main.path),
    TARGET_IMPLIB: resolved.shellPath(stub),
    CMAKE_OSX_SYSROOT: resolved.planner.shell.quotePath(chosenSdkOf(resolved) || '/'),
  };
  return ruleCommands(resolved, 'CMAKE_CREATE_TEXT_STUBS', language).map((rule) =>
    expandToText(rule, (name) => values[name] ?? toolPlaceholder(resolved, name, 'LINK')),
  );
}

export function finishingOf(resolved: ResolvedTarget, language: string): Finishing {
  const { target, planner } = resolved;
  const { main, importLibrary, textStubLinks } = artifactsOf(resolved);
  // Apple's ranlib cuts the archive's time to whole seconds, which makes it look older than its objects.
  if (target.type === 'STATIC_LIBRARY' && planner.host.machine.systemName === 'Darwin' && !buildsAppleProducts(planner))
    return { commands: [`touch ${resolved.shellPath(main.path)}`], links: [] };
  if (!importLibrary || !textStubLinks) return { commands: [], links: [] };

  // A framework's links are made with the rest of its folder.
  const chain = isFramework(target)
    ? []
    : unique([importLibrary.path, textStubLinks.sonamePath, textStubLinks.namePath]);
  const links = chain.slice(1);
  const linking = links.map(
    (link, index) => `ln -sf ${planner.shell.quote(nameOf(chain[index]!))} ${resolved.shellPath(link)}`,
  );
  return { commands: [...textStubCommands(resolved, language, importLibrary.path), ...linking], links };
}
