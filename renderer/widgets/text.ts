// Small pieces of wording.
import type { Place } from '../../engine/service/protocol/state.ts';
import { useLink, useService } from '../service/state.ts';

export function count(number: number, one: string, many = `${one}s`): string {
  return `${number.toLocaleString('en')} ${number === 1 ? one : many}`;
}

export function fileNameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** Relative to the sources, or to the standard modules, where it lies in them. */
export function shortPlace({ file, line }: Place): string {
  const { source } = useService.getState().project;
  const short = file.startsWith(`${source}/`)
    ? file.slice(source.length + 1)
    : file.replace(/^.*\/share\/cmake-[\d.]+\//, '');
  return line > 0 ? `${short}:${line}` : short;
}

export function copyText(text: string): void {
  navigator.clipboard
    .writeText(text)
    .catch((error: Error) => useLink.setState({ refusal: `Cannot copy: ${error.message}` }));
}
