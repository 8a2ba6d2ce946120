// The buttons that lead out of a problem: what each says, and what it does.
import {
  describeLocation,
  describeOutlook,
  takesBack,
  type Change,
  type Failure,
  type Location,
  type Remedy,
  type Setting,
} from '../../engine/service/protocol/explanations.ts';
import type { Setup } from '../../engine/service/protocol/schemas.ts';
import type { WindowState } from '../../engine/service/protocol/state.ts';
import { isOff, isSetupVariable } from '../../engine/service/protocol/values.ts';
import { ManualDialog } from '../help/manual-dialog.tsx';
import { openProject } from '../project/open.tsx';
import { send, useService } from '../service/state.ts';
import { SetupDialog } from '../toolset/setup-dialog.tsx';
import { describeToolchain, toolchainsFor, withGenerator, withToolchain } from '../toolset/setups.ts';
import { showDialog } from '../widgets/dialog.tsx';
import { pickPath } from '../widgets/path-picker.tsx';
import { fileNameOf } from '../widgets/text.ts';

const MOST_ALTERNATIVES = 3;
const LONGEST_QUOTE = 120;
const KEEPS_CHOICES = 'The tree starts afresh, and keeps your choices.';

export interface Offer {
  readonly label: string;
  readonly description?: string;
  /** Whether it is known to help. */
  readonly isSure?: boolean;
  readonly take: () => unknown;
}

type Machine = Pick<WindowState, 'setup' | 'tools'>;

/** As the next configure would see it. */
function currentEntry(name: string): { value: string; help: string } | undefined {
  const { entries, edits } = useService.getState();
  const pending = edits.pending.find(([edited]) => edited === name);
  return pending ? (pending[1] ?? undefined) : entries.find((entry) => entry.name === name);
}

async function applyAndGenerate(settings: readonly Setting[]): Promise<void> {
  await send('edit', {
    changes: settings.map(({ name, type, value, isTakenBack }) => [
      name,
      isTakenBack ? null : { type, value, help: currentEntry(name)?.help ?? '' },
    ]),
  });
  // Another toolchain goes through the dialog of a switch, which configures by itself.
  if (!settings.some(({ name }) => isSetupVariable(name))) await send('run', { step: 'generate' });
}

async function startAfresh(setup?: Setup): Promise<void> {
  await send('startAfresh', { setup });
  const { running, outcome } = useService.getState().activity;
  if (!running && outcome?.result === 'done') await send('run', { step: 'generate' });
}

/** A new tree gets the choices and the setup of the one that is left. */
async function buildElsewhere(build: string): Promise<void> {
  const { entries, setup } = useService.getState();
  const chosen = entries.filter(({ name, isChosen }) => isChosen && !isSetupVariable(name));
  await openProject({ build });
  const { project } = useService.getState();
  if (project.build !== build) return;
  if (!project.isConfigured) {
    await send('proposeSetup', setup);
    await send('edit', { changes: chosen.map(({ name, type, value, help }) => [name, { type, value, help }]) });
  }
  await send('run', { step: 'generate' });
}

function deedOf({ name, type, value, isTakenBack }: Setting): string {
  if (isTakenBack) return `take back ${name}`;
  if (type !== 'BOOL') return `set ${name} to ${value === '' ? 'nothing' : value}`;
  return `turn ${isOff(value) ? 'off' : 'on'} ${name}`;
}

function labelOf(settings: readonly Setting[]): string {
  return settings
    .map(deedOf)
    .join(' and ')
    .replace(/^./, (letter) => letter.toUpperCase());
}

function offerOfChange(change: Change): Offer {
  const { settings, help, outlook, next } = change;
  const nextError = next && `“${next.text.trim().replace(/\s+/g, ' ').slice(0, LONGEST_QUOTE)}”`;
  return {
    label: labelOf(settings),
    description: [help?.trim().replace(/[^.]$/, '$&.'), describeOutlook(change), nextError].filter(Boolean).join(' '),
    isSure: outlook !== 'unconfirmed' && outlook !== 'fails',
    take: () => applyAndGenerate(settings),
  };
}

function offerOfLocation(location: Location): Offer {
  const { name, kind } = location;
  const take = async (): Promise<void> => {
    const known = currentEntry(name)?.value ?? '';
    const path = await pickPath(kind === 'file' ? 'file' : 'folder', describeLocation(location), '');
    if (path === undefined) return;
    const others = known.split(';').filter((prefix) => prefix !== '' && prefix !== path);
    const value = kind === 'prefix' ? [path, ...others].join(';') : path;
    await applyAndGenerate([{ name, type: kind === 'file' ? 'FILEPATH' : 'PATH', value }]);
  };
  const label = kind === 'prefix' ? `Add a folder to ${name}…` : `Locate ${name}…`;
  return { label, description: describeLocation(location), take };
}

function compilerOffers(entry: string, { setup, tools }: Machine): Offer[] {
  const usable = toolchainsFor(setup, tools).filter(({ variables, isCross }) => entry in variables && !isCross);
  const present = setup.variables[entry] ?? '';
  const found = usable.filter(({ variables, aliases }) => variables[entry] !== present && !aliases.includes(present));
  // Where a sound compiler fails, the cause is more likely a flag, and the next one may fail as well.
  const isSure = found.length === usable.length;
  const locate = async (): Promise<void> => {
    const path = await pickPath('file', `The compiler for ${entry}`, '');
    if (path !== undefined) await startAfresh({ ...setup, variables: { ...setup.variables, [entry]: path } });
  };
  return [
    ...found.slice(0, MOST_ALTERNATIVES).map((toolchain) => ({
      label: `Use ${describeToolchain(toolchain)}`,
      description: toolchain.variables[entry],
      isSure,
      take: () => startAfresh(withToolchain(setup, tools, toolchain)),
    })),
    { label: 'Locate the compiler…', description: KEEPS_CHOICES, take: locate },
    { label: 'Compilers and platform…', take: () => showDialog((close) => <SetupDialog close={close} />) },
  ];
}

function offerOfGenerator(generator: string, { setup, tools }: Machine): Offer {
  return {
    label: `Switch to ${generator}`,
    description: KEEPS_CHOICES,
    isSure: true,
    take: () => startAfresh(withGenerator(setup, tools, generator)),
  };
}

function buildToolOffers(): Offer[] {
  const name = 'CMAKE_MAKE_PROGRAM';
  const take = (): unknown => applyAndGenerate([{ name, type: 'FILEPATH', value: '', isTakenBack: true }]);
  return [
    { label: 'Look for the build tool again', isSure: true, take },
    offerOfLocation({ name, subject: 'the build tool', kind: 'file' }),
  ];
}

export function offersOfRemedy(remedy: Remedy, machine: Machine): Offer[] {
  const { setup, tools } = machine;
  switch (remedy.kind) {
    case 'define': {
      const settings = [{ name: remedy.name, type: 'STRING', value: remedy.value } as const];
      return [{ label: labelOf(settings), isSure: true, take: () => applyAndGenerate(settings) }];
    }
    case 'startAfresh':
      if (remedy.generator) return [offerOfGenerator(remedy.generator, machine)];
      return [{ label: 'Start afresh and keep my choices', isSure: true, take: () => startAfresh() }];
    case 'buildElsewhere': {
      const take = (): unknown => buildElsewhere(remedy.buildDirectory);
      return [{ label: `Build in ${fileNameOf(remedy.buildDirectory)}/`, isSure: true, take }];
    }
    case 'findBuildTool':
      return buildToolOffers();
    case 'dropChoice': {
      const take = (): unknown => startAfresh({ ...setup, platform: '', toolset: '' });
      return [{ label: `Start afresh without the ${remedy.what}`, isSure: true, take }];
    }
    case 'chooseCompiler':
      return compilerOffers(remedy.entry, machine);
    case 'chooseGenerator':
      return tools.generators
        .filter(({ name, lacks }) => lacks === undefined && name !== setup.generator)
        .slice(0, MOST_ALTERNATIVES)
        .map(({ name }) => offerOfGenerator(name, machine));
    case 'readPolicy': {
      const take = (): unknown =>
        showDialog((close) => <ManualDialog close={close} topic={`policy/${remedy.policy}`} />);
      return [{ label: `Read about ${remedy.policy}`, take }];
    }
    case 'configure':
      return [];
  }
}

/** A remedy comes with the problem itself, and the rest once the dry runs have ended. */
export function offersFor(remedy: Remedy | undefined, failure: Failure | undefined, machine: Machine): Offer[] {
  const { changes = [], locations = [] } = failure ?? {};
  const known = remedy ?? failure?.remedy;
  const ofRemedy = known ? offersOfRemedy(known, machine) : [];
  const ofDryRuns = [...changes.map(offerOfChange), ...locations.map(offerOfLocation)];
  // A remedy is a guess at the cause, and a dry run that blames a choice knows better.
  const offers = changes.some(takesBack) ? [...ofDryRuns, ...ofRemedy] : [...ofRemedy, ...ofDryRuns];
  return offers.filter(({ label }, index) => offers.findIndex((other) => other.label === label) === index);
}
