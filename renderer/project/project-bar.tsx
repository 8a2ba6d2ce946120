// The folders, the preset, the generator and the toolset.
import './project.css';
import { Info, TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import { FolderMenu } from '../folders/folder-menu.tsx';
import { FolderStrip } from '../folders/folder-strip.tsx';
import { offersOfRemedy } from '../problems/offers.tsx';
import { PlaceLink } from '../problems/source.tsx';
import { send, useIsBusy, useService } from '../service/state.ts';
import { SetupPickers } from '../toolset/setup-pickers.tsx';
import { describeSetup } from '../toolset/setups.ts';
import { Button } from '../widgets/buttons.tsx';
import { PathField } from '../widgets/path-field.tsx';
import { Picker } from '../widgets/picker.tsx';
import { openProject } from './open.tsx';
import { choiceOfPreset } from './preset-choice.ts';
import { useFolderHistory } from './recent.tsx';

function Obstacle(): ReactElement | null {
  const obstacle = useService(({ project }) => project.obstacle);
  const problem = useService(({ presets }) => presets.problem);
  const mistake = useService(({ project }) => project.mistake);
  const remedy = useService(({ project }) => project.remedy);
  const [offer] = remedy ? offersOfRemedy(remedy, useService.getState()) : [];
  if (!obstacle && !problem) return null;
  return (
    <p className="obstacle" role="alert">
      <TriangleAlert aria-hidden />
      {!obstacle && problem?.place && <PlaceLink place={problem.place} />}
      <span className="grow">{obstacle ?? problem?.message}</span>
      {offer && <Button onPress={() => void offer.take()}>{offer.label}</Button>}
      {mistake && <Button onPress={() => void openProject(mistake.offer.folders)}>{mistake.offer.label}</Button>}
      {mistake?.mayBeMeant && <Button onPress={() => void send('acceptFolders')}>Use it anyway</Button>}
    </p>
  );
}

function Hint(): ReactElement | null {
  const hint = useService(({ project }) => project.hint);
  const isBusy = useIsBusy();
  if (!hint) return null;
  return (
    <p className="obstacle" role="note">
      <Info aria-hidden />
      <span className="grow">{hint.text}</span>
      <Button isDisabled={isBusy} onPress={() => void openProject(hint.offer.folders)}>
        {hint.offer.label}
      </Button>
    </p>
  );
}

/** What remains of a switch that the command line asked for, once its dialog has been cancelled. */
function SetupMismatch(): ReactElement | null {
  const asked = useService(({ askedSetup, project }) =>
    askedSetup?.build === project.build ? askedSetup.setup : null,
  );
  const setup = useService((state) => state.setup);
  const tools = useService((state) => state.tools);
  const isSwitching = useService(({ switchPlan }) => switchPlan !== null);
  const isBusy = useIsBusy();
  if (!asked || isSwitching) return null;
  const present = describeSetup(setup, tools);
  const wanted = describeSetup(asked, tools);
  if (present === wanted) return null;
  return (
    <p className="obstacle" role="note">
      <Info aria-hidden />
      <span className="grow">
        You asked for {wanted}, but this tree still has {present}.
      </span>
      <Button isDisabled={isBusy} onPress={() => void send('proposeSetup', asked)}>
        Switch…
      </Button>
      <Button onPress={() => void send('dropAskedSetup')}>Keep it as it is</Button>
    </p>
  );
}

export function ProjectBar(): ReactElement {
  const { source, build } = useService(({ project }) => project);
  const history = useFolderHistory();
  const { configure: presets, selected = '' } = useService((state) => state.presets);
  const isBusy = useIsBusy();
  return (
    <div className="project-bar">
      <div className="folders">
        <PathField
          label="Source folder"
          kind="folder"
          value={source}
          history={history.sources}
          placeholder="The folder with CMakeLists.txt"
          isDisabled={isBusy}
          onChange={(path) => void openProject({ source: path })}
        />
        <div className="row build-folder">
          <PathField
            label="Build folder"
            kind="folder"
            value={build}
            history={history.builds}
            placeholder="Where to build"
            isDisabled={isBusy}
            onChange={(path) => void openProject({ build: path })}
          />
          <FolderMenu />
        </div>
      </div>
      <div className="setup">
        <Picker
          label="Preset"
          choices={[{ id: '', label: presets.length > 0 ? 'None' : 'No presets' }, ...presets.map(choiceOfPreset)]}
          value={selected}
          onChange={(name) => void openProject({ preset: name || null })}
          isDisabled={isBusy || (presets.length === 0 && !selected)}
        />
        <SetupPickers />
      </div>
      <FolderStrip />
      <Obstacle />
      <Hint />
      <SetupMismatch />
    </div>
  );
}
