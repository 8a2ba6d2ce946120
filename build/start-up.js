// What makes the command-line programs start quickly.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { dist, projectRoot } from './layout.js';
import { tryToRemove } from './remove.js';

/** Each of these takes Node milliseconds to load, and most runs need none. */
const costlyModules =
  /^node:(?:child_process|crypto|http|https|module|net|os|readline|tty|util|v8|worker_threads|zlib)$/;

/** An esbuild plug-in: the engine's imports of those modules load them at the first use. */
export const lazyBuiltins = {
  name: 'lazy-builtins',
  setup(build) {
    build.onResolve({ filter: costlyModules }, ({ path: name, namespace, importer }) =>
      namespace === 'lazy' || importer.includes('node_modules') ? undefined : { path: name, namespace: 'lazy' },
    );
    // The proxy is the prototype, because that is what survives esbuild's copying of a module's exports.
    build.onLoad({ filter: /./, namespace: 'lazy' }, ({ path: name }) => ({
      contents: `let loaded;
        const get = (_, key) => (key === '__esModule' ? undefined : (loaded ??= require('${name}'))[key]);
        module.exports = Object.create(new Proxy({}, { get }));`,
    }));
  },
};

/** Notes which lines of the standard modules ran, from a trace. The start-up snapshot holds those ready to run. */
function saveUsualLines(trace) {
  const root = `${fs.realpathSync(dist).replaceAll('\\', '/')}/share/cmake-4.3/`;
  const events = fs.existsSync(trace) ? fs.readFileSync(trace, 'utf8').split('\n').filter(Boolean).map(JSON.parse) : [];
  const lines = {};
  for (const { file, line } of events)
    if (file?.startsWith(root) && fs.existsSync(file)) (lines[file.slice(root.length)] ??= new Set()).add(line);
  const text = JSON.stringify(lines, (_, value) => (value instanceof Set ? [...value] : value));
  fs.writeFileSync(path.join(dist, 'lib/usual-lines.json'), text);
}

/** Runs each program once on typical work. A cache of just the functions used loads faster than one of all. */
export function recordCodeCaches(programs) {
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'mortise-build-'));
  fs.copyFileSync(path.join(projectRoot, 'build/typical-project.cmake'), path.join(cwd, 'CMakeLists.txt'));
  const tracing = ['--trace-format=json-v1', '--trace-redirect=trace.json'];
  const runs = [
    ['mortise', '-E', 'copy_if_different', 'CMakeLists.txt', 'copy.txt'],
    ['mortise', '-S', '.', '-B', 'build', '-G', 'Ninja'],
    // Each run adds to the cache of the one before. This one fails, harmlessly, where there is no compiler.
    ['mortise', 'build', '-DSAMPLE_COMPILES=ON'],
    // This one finds the answers in the check cache.
    ['mortise', '-S', '.', '-B', 'second', '-G', 'Ninja', '-DSAMPLE_COMPILES=ON', ...tracing],
    ...programs.filter((name) => name !== 'mortise').map((name) => [name, '--version']),
  ];
  const recorder = path.join(projectRoot, 'build/record-code-cache.cjs');
  const options = { cwd, env: { ...process.env, XDG_CACHE_HOME: cwd }, stdio: 'ignore', timeout: 60_000 };
  for (const [name, ...args] of runs) {
    spawnSync(process.execPath, ['--require', recorder, path.join(dist, 'bin', name), ...args], options);
  }
  saveUsualLines(path.join(cwd, 'trace.json'));
  tryToRemove(cwd);
}
