// Says in the status bar that the project's files have changed since the last configure.
import { FileClock, RefreshCw } from 'lucide-react';
import type { ReactElement } from 'react';
import { setPreferences, useService } from '../service/state.ts';
import { Button, Hint } from '../widgets/buttons.tsx';
import { shortPlace } from '../widgets/text.ts';

export function OutOfDate(): ReactElement {
  const [first = '', ...others] = useService(({ changedFiles }) => changedFiles);
  const configuresOnSave = useService(({ preferences }) => preferences.configureOnSave);
  const more = others.length > 0 ? ` and ${others.length} more` : '';
  return (
    <>
      <span className="row warning">
        <FileClock aria-hidden />
        <span className="truncate">{`Out of date: ${shortPlace({ file: first, line: 0 })}${more} changed`}</span>
      </span>
      {!configuresOnSave && (
        <Hint text="From now on. The Options menu turns it off again">
          <Button icon={RefreshCw} look="quiet" onPress={() => setPreferences({ configureOnSave: true })}>
            Configure on save
          </Button>
        </Hint>
      )}
    </>
  );
}
