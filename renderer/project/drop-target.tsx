// Opens a folder, a CMakeLists.txt or a CMakeCache.txt that is dropped anywhere on the window.
import { FolderInput } from 'lucide-react';
import { useEffect, useState, type ReactElement } from 'react';
import { useLink } from '../service/state.ts';
import { openProject } from './open.tsx';

function droppedPath(data: DataTransfer): string | undefined {
  const [file] = data.files;
  const address = /^file:\/\/[^\r\n]+/m.exec(data.getData('text/uri-list'))?.[0];
  const ofAddress = address && decodeURIComponent(new URL(address).pathname).replace(/^\/(?=[A-Za-z]:)/, '');
  return (file && window.mortise?.pathOf(file)) || ofAddress;
}

export function DropTarget(): ReactElement | null {
  const [isOver, setIsOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const on = (type: 'dragover' | 'dragleave' | 'drop', handle: (data: DataTransfer) => void): void => {
      const listener = (event: DragEvent): void => {
        if (!event.dataTransfer?.types.some((kind) => kind === 'Files' || kind === 'text/uri-list')) return;
        event.preventDefault();
        setIsOver(type === 'dragover');
        handle(event.dataTransfer);
      };
      addEventListener(type, listener, { signal: listening.signal });
    };
    on('dragover', (data) => (data.dropEffect = 'copy'));
    on('dragleave', () => {});
    on('drop', (data) => {
      const path = droppedPath(data);
      if (path) void openProject({ path });
      else useLink.setState({ refusal: 'A browser does not say where a dropped file is. Use Browse instead.' });
    });
    return () => listening.abort();
  }, []);
  return isOver ? (
    <div className="drop-target empty">
      <FolderInput aria-hidden />
      <strong>Drop to open</strong>
    </div>
  ) : null;
}
