// Bundles the service, Electron's main process, the page and the terminal editor.
import { createRequire } from 'node:module';
import path from 'node:path';
import { copyFolder } from './copy-folder.js';
import { bundleForNode, writeLauncher } from './engine.js';
import { dist, projectRoot } from './layout.js';
import { bundle } from './licences.js';
import { remove } from './remove.js';

const pageDirectory = path.join(dist, 'window');

async function buildPage() {
  remove(pageDirectory);
  await bundle({
    entryPoints: ['renderer/main.tsx', 'renderer/index.html', 'renderer/icon.svg', 'build/icon.png'],
    entryNames: '[name]',
    outdir: pageDirectory,
    bundle: true,
    splitting: true,
    format: 'esm',
    // The oldest Electron that we test with.
    target: ['chrome114', 'firefox115', 'safari16.4'],
    minify: true,
    loader: { '.html': 'copy', '.svg': 'copy', '.png': 'copy', '.woff2': 'file' },
    plugins: [englishOnly],
    logLevel: 'warning',
  });
}

/** React Aria bundles its announcements in 34 languages, and the window speaks one. */
const englishOnly = {
  name: 'english-only',
  setup(bundler) {
    bundler.onLoad({ filter: /react-(aria|stately).*[\\/][a-z]{2}-[A-Z]{2}\.m?js$/ }, ({ path: file }) =>
      file.includes('en-US') ? undefined : { contents: 'export default undefined;' },
    );
  },
};

/** terminal-kit loads its parts by computed names, unless it is entered by this file. We draw no images with it. */
const wholeTerminalKit = {
  name: 'whole-terminal-kit',
  setup(bundler) {
    const entry = createRequire(import.meta.url).resolve('terminal-kit/lib/termkit-no-lazy-require.js');
    bundler.onResolve({ filter: /^terminal-kit$|\/termkit\.js$/ }, () => ({ path: entry }));
    bundler.onResolve({ filter: /^(?:@cronvel\/)?get-pixels$/ }, () => ({ path: 'images', namespace: 'left-out' }));
    bundler.onLoad({ filter: /./, namespace: 'left-out' }, () => ({ contents: '' }));
    bundler.onLoad({ filter: /termconfig[\\/]README$/ }, () => ({ contents: '' }));
  },
};

export async function buildWindow() {
  const programs = {
    'mortise-gui': 'engine/cli/mortise-gui.ts',
    'mortise-tui': 'engine/cli/mortise-tui.ts',
    'terminal-editor': 'engine/cli/tui/main.ts',
    'electron-download': 'engine/cli/desktop/download-main.ts',
    'web-service': 'engine/service/web/main.ts',
    'engine-thread': 'engine/service/worker/thread-main.ts',
    'electron-main': 'electron/main.ts',
    'electron-preload': 'electron/preload.ts',
  };
  const options = { external: ['electron', '@lydell/node-pty', '7z-wasm'], supported: { 'dynamic-import': false } };
  await Promise.all([bundleForNode(programs, { ...options, plugins: [wholeTerminalKit] }), buildPage()]);
  writeLauncher('mortise-tui');
  writeLauncher('mortise-gui');
  copyFolder(path.join(projectRoot, 'example'), path.join(dist, 'share/example'));
}
