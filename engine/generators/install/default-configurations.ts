// The first line of the top install script may tell `--install` which configurations it means when it is given none.
import { splitList } from '../../language/lists.ts';

const LABEL = '# Default configurations: ';

export function noteOfDefaultConfigurations(configs: readonly string[] | undefined): string[] {
  return configs ? [LABEL + configs.join(';')] : [];
}

export function defaultConfigurationsIn(script: string): string[] {
  return script.startsWith(LABEL) ? splitList(script.slice(LABEL.length, script.indexOf('\n'))) : [];
}
