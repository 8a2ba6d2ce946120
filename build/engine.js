// Bundles the command-line programs and writes their launchers.
import fs from 'node:fs';
import path from 'node:path';
import { dist, projectRoot } from './layout.js';
import { bundle } from './licences.js';
import { remove } from './remove.js';
import { lazyBuiltins, recordCodeCaches } from './start-up.js';

const programs = ['mortise', 'mortise-test', 'mortise-pack'];

/** CommonJS for Node 18, because the oldest Electron that we test with runs these bundles too. */
export function bundleForNode(entryPoints, options = {}) {
  return bundle({
    entryPoints,
    outdir: path.join(dist, 'lib'),
    outExtension: { '.js': '.cjs' },
    bundle: true,
    platform: 'node',
    format: 'cjs',
    // It finds its WebAssembly file beside itself.
    external: ['7z-wasm'],
    mainFields: ['module', 'main'],
    target: 'node18',
    logLevel: 'warning',
    ...options,
  });
}

export function writeLauncher(name) {
  const bin = path.join(dist, 'bin');
  fs.mkdirSync(bin, { recursive: true });
  // The launchers have no extension, so the nearest manifest decides how Node loads them.
  fs.writeFileSync(path.join(dist, 'package.json'), '{ "type": "commonjs" }\n');
  fs.writeFileSync(path.join(bin, name), fs.readFileSync(path.join(projectRoot, 'build/launcher.cjs')), {
    mode: 0o755,
  });
  fs.writeFileSync(path.join(bin, `${name}.cmd`), `@node "%~dp0${name}" %*\r\n`);
}

/** esbuild escapes all else, but leaves regular expressions as they are. */
function requireAscii(file) {
  const text = fs.readFileSync(file, 'latin1');
  const at = text.search(/[\x80-\xff]/);
  if (at >= 0) throw new Error(`${file} is read as ASCII. Escape the character after: ${text.slice(at - 60, at)}`);
}

export async function buildEngine() {
  const launched = {
    tools: 'engine/cli/tools/main.ts',
    ...Object.fromEntries(programs.map((name) => [name, `engine/cli/${name}.ts`])),
  };
  // V8 tells a cache's source by its length alone, so an old cache must never meet a new bundle.
  for (const name of Object.keys(launched)) remove(path.join(dist, 'lib', `${name}.cjs.cache`));
  await Promise.all([
    bundleForNode(launched, {
      plugins: [lazyBuiltins],
      // Less to read at each start. One character beyond ASCII, in a library's comment, would double the text in memory.
      minifyWhitespace: true,
      lineLimit: 200,
      // The launcher gives a bundle require(), but not import().
      supported: { 'dynamic-import': false },
    }),
    bundleForNode({
      'helper-thread': 'engine/host/node/helper-thread.ts',
      'code-pages': 'engine/host/node/code-page-tables.ts',
      'debugger-pipe': 'engine/cli/debugger/pipe-thread.ts',
      spawner: 'engine/host/node/spawner-main.ts',
      tasks: 'engine/formats/tasks-main.ts',
    }),
  ]);
  for (const name of Object.keys(launched)) requireAscii(path.join(dist, 'lib', `${name}.cjs`));
  fs.copyFileSync(path.join(projectRoot, 'build/snapshot-entry.cjs'), path.join(dist, 'lib/snapshot-entry.cjs'));
  programs.forEach(writeLauncher);
  recordCodeCaches(programs);
}
