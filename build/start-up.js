// What makes the command-line programs start quickly.
import fs from 'node:fs';
import v8 from 'node:v8';
import { Script } from 'node:vm';

/** Each of these takes Node milliseconds to load, and most runs need none. */
const costlyModules =
  /^node:(?:child_process|crypto|http|https|module|net|os|readline|tty|util|v8|worker_threads|zlib)$/;

/** An esbuild plug-in: the engine's imports of those modules load them at the first use. */
export const lazyBuiltins = {
  name: 'lazy-builtins',
  setup(build) {
    build.onResolve({ filter: costlyModules }, ({ path, namespace, importer }) =>
      namespace === 'lazy' || importer.includes('node_modules') ? undefined : { path, namespace: 'lazy' },
    );
    // The proxy is the prototype, because that is what survives esbuild's copying of a module's exports.
    build.onLoad({ filter: /./, namespace: 'lazy' }, ({ path }) => ({
      contents: `let loaded;
        const get = (_, name) => (name === '__esModule' ? undefined : (loaded ??= require('${path}'))[name]);
        module.exports = Object.create(new Proxy({}, { get }));`,
    }));
  },
};

/** Compiles every function of a bundle, wrapped as the launcher wraps it, and saves the result beside it. */
export function writeCodeCache(bundle) {
  const source = `(function (require, __filename, __dirname) {${fs.readFileSync(bundle, 'utf8')}\n})`;
  v8.setFlagsFromString('--no-lazy');
  const script = new Script(source, { filename: bundle });
  // A cache records the flags, and is accepted only under the same ones.
  v8.setFlagsFromString('--lazy');
  fs.writeFileSync(`${bundle}.cache`, script.createCachedData());
}
