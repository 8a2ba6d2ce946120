import fs from 'node:fs';
import { expect, test } from 'vitest';
import { succeeds } from '../support/programs.ts';
import { declaredMsvc, projectWith } from './declared-toolchains.ts';

/** As MSVC does, it refuses a precompiled header unless the database holds what the header's compilation put there. */
const compiler = String.raw`#!/bin/sh
for word; do
  case $word in
    /Fo*) object=${'${word#/Fo}'};; /Fd*) database=${'${word#/Fd}'};; /Fp*) header=${'${word#/Fp}'};;
    /Yc*) creates=yes;; /Yu*) uses=yes;; -Zi) debugs=yes;;
  esac
done
if [ "$creates" ]; then echo "types $$" > "$header"; fi
if [ "$creates" ] && [ "$debugs" ]; then cat "$header" >> "$database"; fi
if [ "$uses" ] && [ "$debugs" ]; then grep -qxFf "$header" "$database" || { echo "C2859 $database"; exit 2; }; fi
touch "$object"`;

test.each([
  ['Ninja', 'Debug'],
  ['Ninja Multi-Config', 'Debug'],
  ['Unix Makefiles', 'Debug'],
  ['Ninja', 'Release'],
])('under %s for %s, a reused precompiled header comes with its database', (generator, config) => {
  const lists = `
    add_library(donor OBJECT a.c b.cpp)
    target_precompile_headers(donor PRIVATE <x>)
    target_compile_definitions(donor PRIVATE $<$<COMPILE_LANGUAGE:CXX>:\${CHANGE}>)
    add_subdirectory(sub)`;
  const sample = projectWith(declaredMsvc(), lists, ['a.c', 'b.cpp'], { languages: 'C CXX', generator });
  sample.write({
    'bin/cl': compiler,
    'sub/CMakeLists.txt': 'add_library(user OBJECT ../a.c ../b.cpp)\ntarget_precompile_headers(user REUSE_FROM donor)',
  });
  for (const change of ['ONE', 'TWO']) {
    succeeds(sample.configure(`-DCMAKE_BUILD_TYPE=${config}`, `-DCHANGE=${change}`));
    expect(succeeds(sample.make('-j1')).stdout).toMatch(/user\.dir.*b\.cpp\.obj/);
    expect(succeeds(sample.make()).stdout).not.toMatch(/Building|Copying/);
  }
  const files = fs.readdirSync(`${sample.build}/sub`, { recursive: true });
  expect(files.filter((name) => name.endsWith('donor.pdb'))).toHaveLength(config === 'Debug' ? 1 : 0);
});
