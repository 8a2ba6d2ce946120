// The Profile tab: where the time of a configure or a build went.
import './profile.css';
import { Hammer, Rows3, SlidersHorizontal, Timer, type LucideIcon } from 'lucide-react';
import type { ReactElement } from 'react';
import { create } from 'zustand';
import type { Questions } from '../../engine/service/protocol/explanations.ts';
import { Answered, useExplanation } from '../explain/asking.tsx';
import { Enlargeable, EnlargeButton } from '../explain/enlarging.tsx';
import { Toggle } from '../widgets/buttons.tsx';
import { Timeline } from './timeline.tsx';

type Subject = Questions['timeline']['of'];

const subjects: Readonly<Record<Subject, { label: string; icon: LucideIcon; hint: string; absence: string }>> = {
  lastConfigure: {
    label: 'Last configure',
    icon: SlidersHorizontal,
    hint: 'The files, searches, processes and checks of the last configure in this window',
    absence: 'Press Configure to see where its time goes.',
  },
  everyCommand: {
    label: 'Every command',
    icon: Rows3,
    hint: 'Configures again in memory, and times every command and function',
    absence: 'No command took long enough to show.',
  },
  lastBuild: {
    label: 'Last build',
    icon: Hammer,
    hint: 'The steps of the last Ninja build',
    absence: 'Build with a Ninja generator to see its steps.',
  },
};

const useSubject = create<Subject>(() => 'lastConfigure');

export function ProfileTools(): ReactElement {
  const shown = useSubject();
  return (
    <>
      {Object.entries(subjects).map(([id, { label, icon, hint }]) => (
        <Toggle
          key={id}
          label={label}
          icon={icon}
          hint={hint}
          isOn={id === shown}
          onChange={() => useSubject.setState(id as Subject)}
        />
      ))}
      <span className="divider" />
      <EnlargeButton />
    </>
  );
}

export function ProfileTab(): ReactElement {
  const of = useSubject();
  return (
    <Enlargeable>
      <Answered reply={useExplanation({ kind: 'timeline', of })}>
        {(answer) =>
          answer.spans.length > 0 ? (
            <Timeline {...answer} areNested={of !== 'lastBuild'} />
          ) : (
            <div className="empty">
              <Timer aria-hidden />
              {subjects[of].absence}
            </div>
          )
        }
      </Answered>
    </Enlargeable>
  );
}
