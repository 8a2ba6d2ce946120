// The icon of each kind of target.
import { FileCode, Library, Package, Play, Wrench, type LucideIcon } from 'lucide-react';
import type { ReactElement } from 'react';
import type { TargetNode } from '../../engine/service/protocol/explanations.ts';

const icons: Readonly<Record<string, LucideIcon>> = { EXECUTABLE: Play, UTILITY: Wrench, INTERFACE_LIBRARY: FileCode };

export function TargetIcon({ target }: { target: TargetNode }): ReactElement {
  const Icon = target.isImported ? Package : (icons[target.type] ?? Library);
  return <Icon className="muted" aria-hidden />;
}
