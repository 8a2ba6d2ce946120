// What define_property() declared, and the inheritance that it can ask for.
import type { Directory } from './directory.ts';

export interface PropertyDefinition {
  readonly isInherited: boolean;
  readonly briefDocs?: string;
  readonly fullDocs?: string;
  /** The variable that gives a new target its value. */
  readonly initialVariable?: string;
}

export class PropertyDefinitions {
  /** Pairs of a target property and the variable that it starts from. */
  readonly initialized: (readonly [property: string, variable: string])[] = [];
  private readonly byScope = new Map<string, Map<string, PropertyDefinition>>();

  constructor() {
    for (const scope of ['DIRECTORY', 'TARGET']) {
      for (const step of ['COMPILE', 'LINK', 'CUSTOM'])
        this.define(scope, `RULE_LAUNCH_${step}`, { isInherited: true });
    }
  }

  get(scope: string, name: string): PropertyDefinition | undefined {
    return this.byScope.get(scope)?.get(name);
  }

  /** The first definition stays. */
  define(scope: string, name: string, definition: PropertyDefinition): void {
    if (this.get(scope, name)) return;
    this.byScope.set(scope, (this.byScope.get(scope) ?? new Map<string, PropertyDefinition>()).set(name, definition));
    if (definition.initialVariable) this.initialized.push([name, definition.initialVariable]);
  }
}

/** What an object of `scope` without the property takes from `directory` and beyond, if the property is inherited. */
export function inheritedProperty(scope: string, name: string, directory: Directory): string | undefined {
  const { project } = directory;
  if (!project.propertyDefinitions.get(scope, name)?.isInherited) return undefined;
  for (let holder: Directory | undefined = directory; holder; holder = holder.parent) {
    if (holder.properties.has(name)) return holder.properties.get(name);
  }
  return project.properties.get(name);
}
