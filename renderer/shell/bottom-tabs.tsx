// The tabs below the cache. A feature adds its own with a line in the table.
import { CircleAlert, Flame, FlaskConical, Network, SquareTerminal, type LucideIcon } from 'lucide-react';
import type { ComponentType, ReactElement } from 'react';
import { Tab, TabList, TabPanel, Tabs } from 'react-aria-components';
import { ProblemCounts, ProblemsTab, ProblemsTools } from '../problems/problems-tab.tsx';
import { ProfileTab, ProfileTools } from '../profile/profile-tab.tsx';
import { TargetsTab, TargetsTools } from '../targets/targets-tab.tsx';
import { TerminalTab, TerminalTools } from '../terminal/terminal-tab.tsx';
import { TestCounts, TestsTab, TestsTools } from '../tests/tests-tab.tsx';
import { showTab, useShownTab, type TabId } from './shown-tab.ts';

interface TabDefinition {
  readonly label: string;
  readonly icon: LucideIcon;
  readonly Content: ComponentType;
  /** Beside the label. */
  readonly Badge?: ComponentType;
  /** At the right of the tabs, while this one is shown. */
  readonly Tools?: ComponentType;
}

const tabs: Readonly<Record<TabId, TabDefinition>> = {
  terminal: { label: 'Terminal', icon: SquareTerminal, Content: TerminalTab, Tools: TerminalTools },
  problems: { label: 'Problems', icon: CircleAlert, Content: ProblemsTab, Badge: ProblemCounts, Tools: ProblemsTools },
  tests: { label: 'Tests', icon: FlaskConical, Content: TestsTab, Badge: TestCounts, Tools: TestsTools },
  targets: { label: 'Targets', icon: Network, Content: TargetsTab, Tools: TargetsTools },
  profile: { label: 'Profile', icon: Flame, Content: ProfileTab, Tools: ProfileTools },
};

export function BottomTabs(): ReactElement {
  const shown = useShownTab(({ tab }) => tab);
  const { Content, Tools } = tabs[shown];
  return (
    <Tabs className="pane" selectedKey={shown} onSelectionChange={(key) => showTab(key as TabId)}>
      <div className="pane-bar row">
        <TabList className="tab-list" aria-label="Output">
          {Object.entries(tabs).map(([id, { label, icon: Icon, Badge }]) => (
            <Tab key={id} id={id} className="tab">
              <Icon aria-hidden />
              {label}
              {Badge && <Badge />}
            </Tab>
          ))}
        </TabList>
        <div className="pane-tools row grow">{Tools && <Tools />}</div>
      </div>
      <TabPanel key={shown} id={shown} className="pane-content">
        <Content />
      </TabPanel>
    </Tabs>
  );
}
