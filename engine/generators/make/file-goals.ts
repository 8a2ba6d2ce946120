// The goals for single files, such as main.o, main.i and main.s. Each directory has a makefile for them, which
// an ordinary build never reads.
import { extensionOf } from '../../host/paths.ts';
import { unique } from '../../language/lists.ts';
import type { CompileSettings, TargetPlan } from '../../plan/build-plan.ts';
import { definitionFlags } from '../../plan/compile/definitions.ts';
import { includeFlags } from '../../plan/compile/includes.ts';
import { intermediateDirectoryOf, supportDirectoryOf } from '../../plan/resolve/artifacts.ts';
import type { ResolvedTarget } from '../../plan/resolved-target.ts';
import { expandToText } from '../../plan/rule-template.ts';
import { joinFragments } from '../../plan/shell.ts';
import { toolPlaceholder } from '../../plan/tool-variables.ts';
import { escapeCommand, escapePath, formatPhonyRule } from './syntax.ts';

export const FILE_GOALS = 'CMakeFiles/files.make';

/** The goals on the command line that name files. */
export const FILES = '$(mortise.files)';

const forms = [
  { extension: '.i', result: 'PREPROCESSED_SOURCE', verb: 'Preprocessing into' },
  { extension: '.s', result: 'ASSEMBLY_SOURCE', verb: 'Compiling to assembly in' },
] as const;

/** Text that $(call) hands on as one argument. */
function asArgument(command: string): string {
  return escapeCommand(command).replace(
    /[,()]/g,
    (found) => ({ ',': '$(mortise.comma)', '(': '$(mortise.open)', ')': '$(mortise.close)' })[found]!,
  );
}

/** Hands the goals that name files to their makefile, all at once. `others` are goals that only look like those. */
export function formatForwarding(others: readonly string[]): string {
  const exceptions = others.filter((name) => /\.(?:o|obj|i|s)$/.test(name)).join(' ');
  return [
    `mortise.files := $(filter-out ${exceptions},$(filter %.o %.obj %.i %.s,$(MAKECMDGOALS)))\n`,
    formatPhonyRule('CMakeFiles/files', [], [`$(MAKE) -f ${FILE_GOALS} ${FILES}`]),
    `.PHONY: ${FILES}\n${FILES}: CMakeFiles/files ;\n`,
  ].join('');
}

/** Its rules have two colons, so they always run, and a source of several targets may have one for each. */
export class FileGoals {
  private readonly goals = new Set<string>();
  /** By extension, the variable that holds the recipe. */
  private readonly recipes = new Map<CompileSettings, (readonly [extension: string, variable: string])[]>();
  private text = '';
  private targetCount = 0;

  /** `preparation` generates the target's sources. */
  add({ resolved, compiles }: TargetPlan, preparation: readonly string[]): void {
    if (compiles.length === 0) return;
    const { shell } = resolved.planner;
    const folder = `${intermediateDirectoryOf(resolved)}/`;
    const [sources, build] = ['sources', 'build'].map((name) => `mortise.${name}_${this.targetCount}`);
    this.targetCount++;
    this.text += formatPhonyRule(sources!, [], preparation);
    this.define(build!, [
      `$(MAKE) -f ${escapeCommand(resolved.shellPath(`${supportDirectoryOf(resolved)}/build.make`))}`,
    ]);
    for (const { source, object, settings } of compiles) {
      const ending = extensionOf(object);
      if (!object.startsWith(folder) || (ending !== '.o' && ending !== '.obj')) continue;
      const base = object.slice(0, -ending.length);
      const stem = base.slice(folder.length, base.endsWith(extensionOf(source)) ? base.lastIndexOf('.') : undefined);
      const rule = (extension: string, recipe: string): void => {
        this.goals.add(stem + extension);
        // Editors ask for main.c.o, and people for main.o.
        const names = unique([stem, base.slice(folder.length)]).map((name) => escapePath(name + extension));
        this.text += `${names.join(' ').replaceAll('%', '\\%')}:: ${sources}\n\t${recipe}\n`;
      };
      // Make sees no $(MAKE) in this line, and needs the "+" to pass on its jobs and -n.
      rule(ending, `+$(${build}) ${escapeCommand(shell.quote(resolved.commandPath(object)))}`);
      const files = `${asArgument(shell.quotePath(source))},${asArgument(resolved.shellPath(base))}`;
      for (const [extension, variable] of this.recipesFor(resolved, settings))
        rule(extension, `$(call ${variable},${files})`);
    }
  }

  format(): string {
    this.define('mortise.goals', [escapeCommand([...this.goals].join(' '))]);
    const help = formatPhonyRule('help', [], ['@:$(foreach goal,$(mortise.goals),$(info ... $(goal)))']);
    return `.NOTPARALLEL:\nmortise.comma := ,\nmortise.open := (\nmortise.close := )\n${this.text}${help}`;
  }

  private define(name: string, lines: readonly string[]): void {
    this.text += `define ${name}\n${lines.join('\n')}\nendef\n`;
  }

  /** In a recipe, $1 is the source and $2 the result without its extension. */
  private recipesFor(resolved: ResolvedTarget, settings: CompileSettings): (readonly [string, string])[] {
    if (this.recipes.has(settings)) return this.recipes.get(settings)!;
    const { language, definitions, includes, flags } = settings;
    const texts: Readonly<Record<string, string>> = {
      DEFINES: definitionFlags(resolved, definitions, language),
      INCLUDES: includeFlags(resolved, includes, language),
      FLAGS: joinFragments(flags.map(({ value }) => value)),
    };
    const number = this.recipes.size;
    for (const [name, text] of Object.entries(texts)) this.define(`mortise.${name}_${number}`, [escapeCommand(text)]);
    const offered = language.startsWith('ASM') ? [] : forms;
    const available = offered.flatMap(({ extension, result, verb }) => {
      const rules = resolved.variables.list(`CMAKE_${language}_CREATE_${result}`);
      if (rules.length === 0 || resolved.variables.isOn(`CMAKE_SKIP_${result}_RULES`)) return [];
      const files: Readonly<Record<string, string>> = { SOURCE: '$1', [result]: `$2${extension}` };
      const valueOf = (name: string): string =>
        files[name] ??
        (name in texts ? `$(mortise.${name}_${number})` : escapeCommand(toolPlaceholder(resolved, name, 'COMPILE')));
      const variable = `mortise.${result}_${number}`;
      this.define(variable, [`@echo ${verb} ${files[result]}`, ...rules.map((rule) => expandToText(rule, valueOf))]);
      return [[extension, variable] as const];
    });
    this.recipes.set(settings, available);
    return available;
  }
}
