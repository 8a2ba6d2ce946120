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

const sampleProject = `
cmake_minimum_required(VERSION 3.20)
project(sample VERSION 1.0 LANGUAGES NONE)
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
option(SAMPLE "An option" ON)
write_basic_package_version_file(version.cmake COMPATIBILITY SameMajorVersion ARCH_INDEPENDENT)
add_library(headers INTERFACE)
target_include_directories(headers INTERFACE $<BUILD_INTERFACE:\${PROJECT_SOURCE_DIR}>)
add_custom_target(greet COMMAND \${CMAKE_COMMAND} -E echo hello)
install(TARGETS headers)
if(SAMPLE_COMPILES)
  enable_language(C)
  include(CheckIncludeFile)
  foreach(header stdio stdlib string)
    check_include_file(\${header}.h HAVE_\${header})
  endforeach()
  file(WRITE main.c "")
  add_library(part STATIC main.c)
  target_compile_definitions(part PUBLIC $<$<CONFIG:Debug>:CHECKED>)
  add_executable(program main.c)
  target_link_libraries(program PRIVATE part headers)
endif()
`;

/** Runs each program once on typical work. A cache of just the functions used loads faster than one of all. */
export function recordCodeCaches(programs) {
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'mortise-build-'));
  fs.writeFileSync(path.join(cwd, 'CMakeLists.txt'), sampleProject);
  const runs = [
    ['mortise', '-E', 'copy_if_different', 'CMakeLists.txt', 'copy.txt'],
    ['mortise', '-S', '.', '-B', 'build', '-G', 'Ninja'],
    // Each run adds to the cache of the one before. This one fails, harmlessly, where there is no compiler.
    ['mortise', 'build', '-DSAMPLE_COMPILES=ON'],
    // This one finds the answers in the check cache.
    ['mortise', '-S', '.', '-B', 'second', '-G', 'Ninja', '-DSAMPLE_COMPILES=ON'],
    ...programs.filter((name) => name !== 'mortise').map((name) => [name, '--version']),
  ];
  const recorder = path.join(projectRoot, 'build/record-code-cache.cjs');
  const options = { cwd, env: { ...process.env, XDG_CACHE_HOME: cwd }, stdio: 'ignore', timeout: 60_000 };
  for (const [name, ...args] of runs) {
    spawnSync(process.execPath, ['--require', recorder, path.join(dist, 'bin', name), ...args], options);
  }
  tryToRemove(cwd);
}
