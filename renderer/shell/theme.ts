// Light or dark, as the user or else the system prefers.
import { create } from 'zustand';
import { useService } from '../service/state.ts';

export const useTheme = create<{ theme?: 'light' | 'dark' }>(() => ({}));

export function followTheme(): void {
  const systemIsDark = matchMedia('(prefers-color-scheme: dark)');
  const apply = (): void => {
    const preferred = useService.getState().preferences.theme;
    const theme = preferred === 'system' ? (systemIsDark.matches ? 'dark' : 'light') : preferred;
    if (theme === useTheme.getState().theme) return;
    document.documentElement.dataset.theme = theme;
    useTheme.setState({ theme });
  };
  systemIsDark.addEventListener('change', apply);
  useService.subscribe(apply);
  apply();
}
