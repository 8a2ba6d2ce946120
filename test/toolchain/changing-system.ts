// A small system of headers, libraries and compilers in a scratch folder, with ways to change each part of it.
import fs from 'node:fs';
import path from 'node:path';
import { HostError } from '../../engine/host/errors.ts';
import { HelperLink } from '../../engine/host/node/helper-link.ts';
import { ScriptLibrary } from '../../engine/language/script-library.ts';
import { Session } from '../../engine/session/session.ts';
import { hostIn } from '../language/in-process.ts';
import { dist, run, succeeds, testEnvironment } from '../support/programs.ts';
import { scratch, writeFiles } from '../support/scratch.ts';

const lists = `
  cmake_minimum_required(VERSION 4.3)
  project(sample C)
  file(READ \${ROOT}/flags CMAKE_C_FLAGS)
  file(READ \${ROOT}/linker linker)
  file(READ \${ROOT}/generated generated)
  file(REMOVE_RECURSE \${CMAKE_BINARY_DIR}/made)
  if(generated)
    file(WRITE \${CMAKE_BINARY_DIR}/made/inner.h "\${generated}")
  endif()
  function(check name folders)
    try_compile(\${name} SOURCES \${ROOT}/checks/\${name}.c NO_CACHE COPY_FILE \${CMAKE_BINARY_DIR}/CMakeFiles/CheckTypeSize/a.bin
      CMAKE_FLAGS "-DINCLUDE_DIRECTORIES=\${folders}" COMPILE_DEFINITIONS -DSALT=\${SALT} \${ARGN})
    message(STATUS "answer \${name}=\${\${name}}")
  endfunction()
  set(folders \${ROOT}/first \${ROOT}/second)
  check(library "" LINK_OPTIONS -fuse-ld=\${linker} -L\${ROOT}/lib1 -L\${ROOT}/lib2 LINK_LIBRARIES sample)
  set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
  check(header "\${folders}")
  check(generated "\${CMAKE_BINARY_DIR}/made;\${folders}")
  check(absolute "")`;

/** Each shows in its output what it saw, so that a stale answer differs from a fresh one even if both pass. */
const shown = '#define TEXT(x) #x\n#define SHOW(x) _Pragma(TEXT(message TEXT(x)))\nSHOW(VALUE MODE)\n';
const checks = (root) => ({
  'checks/library.c': 'int wanted(void);\nint main(void) { return wanted(); }\n',
  'checks/header.c': `#include <outer.h>\n#define HAS __has_include\n#if HAS(<sub/optional.h>)\n#warning\n#endif\n${shown}`,
  'checks/generated.c': `#include <inner.h>\n${shown}`,
  'checks/absolute.c': `#if __has_include("${root}/elsewhere/far.h")\n#warning\n#endif\n${shown}`,
});

/** Limits the size of each file that a check writes, which makes tools fail as a full disk does. */
function fillDisk({ files, processes }, blocks) {
  const { overwrite } = files;
  const { start } = processes;
  files.overwrite = (file, content) => {
    if (content.length > 512 * blocks) throw new HostError(`write "${file}"`, 'No space left on device', 'ENOSPC');
    overwrite.call(files, file, content);
  };
  processes.start = (request) => {
    const limited = ['/bin/sh', '-c', `trap '' XFSZ; ulimit -f ${blocks}; exec "$@"`, 'sh', ...request.commands[0]];
    return start.call(processes, { ...request, commands: [limited] });
  };
}

export class ChangingSystem {
  root = scratch({ 'source/CMakeLists.txt': lists, flags: '', linker: 'bfd', generated: '', options: '' });
  environment = {};
  salt = 0;
  helper = new HelperLink(path.join(dist, 'lib'));
  library;

  constructor() {
    this.write({
      ...checks(this.root),
      'second/outer.h': '#include <inner.h>\n',
      'second/inner.h': '#define VALUE 0\n',
      'stock/0.c': 'int other(void) { return 0; }',
      'stock/1.c': 'int wanted(void) { return 1; }',
      'stock/2.c': 'int wanted(void) { return 2; }',
      'stock/pre.h': '#define VALUE precompiled\n',
    });
    this.shell(`mkdir bin real lib1 lib2; cd stock; cc -x c-header pre.h -o pre.gch; cc -c -fPIC 0.c 1.c 2.c
      for n in 0 1 2; do cc -shared $n.o -o $n.so; ar rc $n.a $n.o; done
      cp 1.o member.o; cp 1.a inner.a; cp 1.a ../lib2/libsample.a; ar rcT thin.a "$PWD/member.o"`);
    this.link('/usr/bin/gcc', 'bin/cc');
    this.link('/usr/bin/gcc', 'real/cc');
  }

  at = (file) => path.join(this.root, file);
  write = (files) => writeFiles(this.root, files);
  remove = (file) => fs.rmSync(this.at(file), { recursive: true, force: true });
  shell = (script) => succeeds(run('sh', ['-ec', script], { cwd: this.root }));

  /** In place and with its old time, so that only the time of the status change tells. */
  put(file, content) {
    if (fs.lstatSync(this.at(file), { throwIfNoEntry: false })?.isSymbolicLink()) this.remove(file);
    const old = fs.statSync(this.at(file), { throwIfNoEntry: false });
    this.write({ [file]: content });
    if (old) fs.utimesSync(this.at(file), old.atime, old.mtime);
  }

  link(target, file) {
    this.remove(file);
    fs.mkdirSync(path.dirname(this.at(file)), { recursive: true });
    fs.symlinkSync(target, this.at(file));
  }

  stock = (name) => fs.readFileSync(this.at(`stock/${name}`));

  /** By kind. `pick` chooses one of its arguments. */
  changes(pick) {
    const header = () => `${pick('first', 'second', 'third')}/${pick('inner.h', 'sub/optional.h')}`;
    const library = () => `${pick('lib1', 'lib2')}/libsample.${pick('a', 'so')}`;
    const definition = () => `#define VALUE ${pick(1, 2, 3)}\n`;
    const variable = (name, ...values) => (this.environment[name] = pick(undefined, ...values));
    const script = (text) => {
      this.remove('bin/cc');
      fs.writeFileSync(this.at('bin/cc'), `#!/bin/sh\n${text}\n`, { mode: 0o755 });
    };
    const options = `$(cat ${this.at('options')})`;
    return {
      'write a header': () => this.put(pick(header(), header(), 'elsewhere/far.h', 'stock/linked.h'), definition()),
      'remove a header': () =>
        this.remove(pick(header(), 'first', 'elsewhere', 'stock/linked.h', 'second/outer.h.gch')),
      'link a header': () => this.link(this.at('stock/linked.h'), header()),
      'precompile a header': () => this.put('second/outer.h.gch', pick(this.stock('pre.gch'), 'invalid')),
      'generate a header': () => this.put('generated', pick('', definition(), definition())),
      'install a library': () => this.put(library(), this.stock(`${pick(0, 1, 2)}.${pick('a', 'so')}`)),
      'remove a library': () => this.remove(library()),
      'link a library': () =>
        this.link(this.at(`stock/${pick('thin.a', 'inner.a', 'passing.a', '0.so', '2.so')}`), library()),
      'write a linker script': () => this.put(library(), `INPUT(${this.at(`stock/${pick('inner.a', '0.a', '2.a')}`)})`),
      'rebuild what a script or an archive names': () => {
        this.put('stock/inner.a', this.stock(`${pick(0, 1, 2)}.a`));
        this.put('stock/member.o', this.stock(`${pick(1, 2)}.o`));
      },
      'make or remove the target of a link': () =>
        pick(true, false) ? this.put('stock/passing.a', this.stock('2.a')) : this.remove('stock/passing.a'),
      'choose a linker': () => this.put('linker', pick('bfd', 'gold', 'lld')),
      'replace the compiler': () => this.link(pick('/usr/bin/gcc', '/usr/bin/clang', '/usr/bin/ccache'), 'bin/cc'),
      'replace the compiler behind the wrapper': () => this.link(pick('/usr/bin/gcc', '/usr/bin/clang'), 'real/cc'),
      'wrap the compiler': () =>
        script(
          pick(
            `exec ${this.at('real/cc')} ${options} "$@"`,
            `exec ccache ${this.at('real/cc')} $EXTRA "$@"`,
            `case "$*" in *-DSALT*) exec gcc ${options} "$@";; esac\nexec gcc "$@"`,
            `[ -f ${this.at('first/inner.h')} ] && set -- -I${this.at('third')} "$@"\nexec ${this.at('real/cc')} "$@"`,
          ),
        ),
      "change the wrapper's options": () => {
        this.put('options', pick('', '-DMODE=1', '-DMODE=2', `-I${this.at('third')}`));
        variable('EXTRA', '-DMODE=3', '-DMODE=4');
      },
      'change the environment': () =>
        variable(pick('CPATH', 'C_INCLUDE_PATH', 'LIBRARY_PATH'), this.at('third'), this.at('stock')),
      'change the flags': () =>
        this.put('flags', pick('', '', '-O1', '-DMODE=5', '-isystem../../../../third', `-I${this.at('third')}`)),
      'fill the disk': () => {
        this.salt++;
        this.configure(pick('one', 'two'), 'on', pick(2, 4, 24));
      },
    };
  }

  /** With `freeBlocks`, the disk is all but full. */
  configure(tree, mode, freeBlocks) {
    // The cache keeps nothing that rests on a file of the last 20 ms.
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 25);
    const environment = testEnvironment({
      ...this.environment,
      CC: this.at('bin/cc'),
      CCACHE_DIR: this.at('ccache'),
      XDG_CACHE_HOME: this.at('cache'),
      MORTISE_CHECK_CACHE: mode,
    });
    environment.PATH = `${this.at('bin')}:${this.at('real')}:${environment.PATH}`;
    const host = hostIn(this.root, { helper: this.helper, environment });
    if (freeBlocks) fillDisk(host, freeBlocks);
    let output = '';
    this.library ??= new ScriptLibrary(host.installation.root);
    const session = new Session(host, (event) => (output += event.text ?? ''), this.library);
    const definitions = Object.entries({ ROOT: this.root, SALT: String(this.salt) });
    const succeeded = session.configure({
      sourceDirectory: this.at('source'),
      buildDirectory: this.at(tree),
      generator: 'Ninja',
      cacheEdits: definitions.map(([name, value]) => ({ kind: 'define', name, type: 'STRING', value })),
    });
    const { entries } = JSON.parse(fs.readFileSync(this.at(`${tree}/CMakeFiles/mortise/checks-1.json`), 'utf8'));
    return { succeeded, output, entries };
  }
}
