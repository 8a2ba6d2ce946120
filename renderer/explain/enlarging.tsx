// Lets a tab that shows a chart take the cache's room too.
import { Maximize2, Minimize2 } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { create } from 'zustand';
import { IconButton } from '../widgets/buttons.tsx';

const useIsEnlarged = create(() => false);

export function EnlargeButton(): ReactElement {
  const isEnlarged = useIsEnlarged();
  return (
    <IconButton
      icon={isEnlarged ? Minimize2 : Maximize2}
      label={isEnlarged ? 'Show the cache again' : 'Enlarge'}
      onPress={() => useIsEnlarged.setState(!isEnlarged)}
    />
  );
}

export function Enlargeable({ children }: { children: ReactNode }): ReactElement {
  return <div className={`enlargeable ${useIsEnlarged() ? 'enlarged' : ''}`}>{children}</div>;
}
