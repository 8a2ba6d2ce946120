// How each state of a test is shown.
import {
  Circle,
  CircleCheck,
  CircleDashed,
  CircleMinus,
  CircleSlash,
  CircleX,
  Loader,
  TimerOff,
  Zap,
  type LucideIcon,
} from 'lucide-react';
import type { TestState } from '../../engine/service/protocol/tests.ts';

export const looks: Readonly<Record<TestState, { Icon: LucideIcon; label: string; className: string }>> = {
  unknown: { Icon: Circle, label: '', className: 'muted' },
  waiting: { Icon: CircleDashed, label: 'Waiting', className: 'muted' },
  running: { Icon: Loader, label: 'Running', className: '' },
  passed: { Icon: CircleCheck, label: 'Passed', className: 'success' },
  failed: { Icon: CircleX, label: 'Failed', className: 'error' },
  timeout: { Icon: TimerOff, label: 'Timed out', className: 'error' },
  crashed: { Icon: Zap, label: 'Crashed', className: 'error' },
  'not-run': { Icon: CircleX, label: 'Could not run', className: 'error' },
  skipped: { Icon: CircleMinus, label: 'Skipped', className: 'muted' },
  disabled: { Icon: CircleMinus, label: 'Disabled', className: 'muted' },
  stopped: { Icon: CircleSlash, label: 'Stopped', className: 'warning' },
};
