// What a tree of makefiles means to those who run make in it: its goals, what each one runs, and its variables.
import fs from 'node:fs';
import path from 'node:path';
import { run } from '../../support/programs.ts';
import { essenceOf, linkingTool } from './command-facts.ts';
import type { Fact, FactsByKind } from './facts.ts';
import { dryRun, type Command, type DryRun } from './make-dry-run.ts';

/** Tried in every directory. What these run is each program's own business. */
const STANDARD_GOALS = ['clean', 'clean/fast', 'depend', 'preinstall', 'preinstall/fast', 'default_target']
  .concat(['edit_cache', 'rebuild_cache', 'list_install_components', 'package', 'package_source', 'codegen'])
  .concat(['install', 'install/fast', 'install/local', 'install/strip', 'test', 'test/fast']);
const VARIABLES = ['SHELL', 'CMAKE_COMMAND', 'RM', 'EQUALS', 'CMAKE_SOURCE_DIR', 'CMAKE_BINARY_DIR'];
/** Commands that no project wrote, or that only print. */
const generatorCommands = [
  /^(:|$|make(\[\d+\])?: |printf %sn |rm -f |test ! -f )/,
  /-E (cmake_\w+|touch_nocreate|scan_\w+|\w+_depfile|qt_\w+|create_symlink \S+\.so\S* \S+\.so)/,
  /^ln -s\S* \S+\.so/,
  /--check-build-system|cmake_clean\w*\.cmake|-E touch \S+(\.provides\.build|_autogen\/timestamp)/,
];

const isFileGoal = (goal: string): boolean => /\.(o|obj|i|s)$/.test(goal);
/** Mortise has the compiler preprocess what it scans for modules. */
const isFortranScan = (command: string): boolean => / -o \S+-pp\.f\w*/.test(command);

class MakeTree {
  readonly facts: Record<string, Fact[]> = {
    compile: [],
    link: [],
    custom: [],
    goals: [],
    order: [],
    variables: [],
  };

  constructor(
    private readonly build: string,
    private readonly scratch: string,
  ) {}

  addDirectory(name: string): void {
    const folder = path.join(this.build, name);
    const help = run('make', ['help'], { cwd: folder }).stdout;
    const listed = [...help.matchAll(/^\.\.\. (\S+)/gm)].map(([, goal]) => goal!);
    for (const goal of listed) this.facts.goals!.push([`${name}: ${goal}`, 'is listed']);
    for (const goal of STANDARD_GOALS) {
      // Those that build all first have a fast form, which tells as much.
      const isSlow = /^(install|package$|preinstall$|default_target)/.test(goal) && !goal.endsWith('/fast');
      if (name !== '.' && isSlow) continue;
      const { isKnown, targets, commands } = dryRun(folder, [goal, 'ARGS=--from-the-user'], this.scratch);
      const passesArguments = commands.some(({ text }) => text.includes('--from-the-user'));
      this.facts.goals!.push([
        `${name}: make ${goal}`,
        JSON.stringify([isKnown, [...targets].sort(), passesArguments]),
      ]);
    }
    this.addOrder(`${name}: all`, dryRun(folder, ['all'], this.scratch));
    // The three goals of one source stand for the rest.
    for (const goal of listed.filter(isFileGoal).sort().slice(0, 3)) this.addFileGoal(name, goal);
    if (name === '.') for (const goal of listed) this.addTarget(goal);
    this.addVariables(name);
  }

  private addTarget(goal: string): void {
    if (isFileGoal(goal) || goal === 'all' || goal === 'help' || STANDARD_GOALS.includes(goal)) return;
    const result = dryRun(this.build, [goal], this.scratch);
    this.addOrder(goal, result);
    for (const command of result.commands) this.addCommand(command);
    this.facts.goals!.push([`make ${goal}/fast`, String(dryRun(this.build, [`${goal}/fast`], this.scratch).isKnown)]);
  }

  private addFileGoal(name: string, goal: string): void {
    const { commands } = dryRun(path.join(this.build, name), [goal], this.scratch);
    const compiles = commands
      .map(({ text }) => essenceOf(text))
      .filter((text) => linkingTool.test(text) && !isFortranScan(text));
    for (const text of compiles) this.facts.goals!.push([`${name}: make ${goal}`, this.withoutTree(text)]);
  }

  private addOrder(key: string, { targets }: DryRun): void {
    this.facts.order!.push([key, [...new Set(targets)].sort().join(' ')]);
  }

  private addCommand({ folder, text }: Command): void {
    const place = path.relative(this.build, folder) || '.';
    const essence = essenceOf(text);
    if (isFortranScan(text)) return;
    const output = / -o (\S+)|ar q\w* (\S+)|ranlib (\S+)/.exec(text)?.slice(1).join('');
    if (output !== undefined && linkingTool.test(essence)) {
      const kind = / -c /.test(essence) ? 'compile' : 'link';
      this.facts[kind]!.push([`in ${place}: ${output.replaceAll('"', '')}`, this.withoutTree(essence, folder)]);
      return;
    }
    const plain = this.withoutTree(essence.replaceAll("'", ''), folder);
    if (!generatorCommands.some((pattern) => pattern.test(plain)))
      this.facts.custom!.push([`in ${place}: ${plain}`, 'runs']);
  }

  private addVariables(name: string): void {
    const printing = VARIABLES.map((variable) => `$(info ${variable}=$(${variable}))`).join('');
    const { stdout } = run('make', ['--eval', `show-variables: ; @:${printing}`, 'show-variables'], {
      cwd: path.join(this.build, name),
    });
    for (const [, variable, value] of stdout.matchAll(/^(\w+)=(.*)$/gm))
      this.facts.variables!.push([`${name}: ${variable}`, value!]);
  }

  /** A file in the command's own folder may be named either way. */
  private withoutTree(text: string, folder = this.build): string {
    return text.replaceAll(`${folder}/`, '');
  }
}

export function makeFacts(build: string, scratch: string): FactsByKind {
  const tree = new MakeTree(build, scratch);
  const names = fs.readdirSync(build, { recursive: true, encoding: 'utf8' });
  const isOfDirectory = (name: string): boolean =>
    path.basename(name) === 'Makefile' && fs.existsSync(path.join(build, name, '../CMakeFiles'));
  // Mortise removes the trees of compiler checks.
  const lasting = names.filter((name) => !name.includes('CMakeFiles/CMakeScratch/'));
  for (const name of lasting.filter(isOfDirectory)) tree.addDirectory(path.dirname(name));
  return tree.facts;
}
