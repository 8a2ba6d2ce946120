#!/usr/bin/node
// The Linux side of relay.c. It runs the LLVM program that stands for a tool, and translates paths both ways.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const LLVM = '/usr/lib/llvm-19/bin';
const [answer, tool, ...given] = process.argv.slice(2);

/**
 * A folder with links named "C:" and "Z:". With it in front, a Windows path is a Linux one. It starts with "/./" so that
 * no tool takes it for an option, and as an include folder it makes `#include "C:/..."` work.
 */
const drives = `/.${process.env.WINEPREFIX}/drives/`;

function linkDrives() {
  fs.mkdirSync(drives, { recursive: true });
  for (const letter of ['C', 'Z']) {
    try {
      fs.symlinkSync(`../dosdevices/${letter.toLowerCase()}:`, `${drives}${letter}:`);
    } catch (error) {
      if (error.code !== 'EEXIST') throw error;
    }
  }
}

function toLinux(word) {
  if (/^[-/][Dd](?!ef:)/.test(word) && !/^.DEF:/.test(word)) return word;
  return word.replaceAll('\\', '/').replace(/([CZ]):\//i, (_, letter) => `${drives}${letter.toUpperCase()}:/`);
}

function toWindows(text) {
  const native = (found) => found.replaceAll('/', '\\');
  return text
    .replaceAll(drives, '')
    .replace(/^Note: including file:.*/gm, native)
    .replace(/^.+?\(\d+(?:,\d+)?\): /gm, native)
    .replaceAll('\n', '\r\n');
}

/** By the rules of Microsoft's C runtime. */
function splitWords(text) {
  const words = text.match(/(?:\\\\|\\"|"(?:\\\\|\\"|[^"])*"|\S)+/g) ?? [];
  const unquote = (_, slashes) => '\\'.repeat(Math.floor(slashes.length / 2)) + (slashes.length % 2 ? '"' : '');
  return words.map((word) => word.replace(/(\\*)"/g, unquote));
}

function expandResponseFile(word) {
  if (!word.startsWith('@')) return [word];
  const bytes = fs.readFileSync(toLinux(word.slice(1)));
  const text = bytes.toString(bytes[0] === 0xff ? 'utf16le' : 'utf8');
  return splitWords(text.replace(/^\ufeff/, ''));
}

function command() {
  const compiler = ['clang-cl', '--target=x86_64-pc-windows-msvc', '-fuse-ld=lld', `-imsvc${drives}`];
  // MSVC 14.44 is the compiler 19.44.
  const [, minor] = /MSVC\\14\.(\d+)/.exec(tool) ?? [];
  const asMsvc = ['-U__clang__', `-fms-compatibility-version=19.${minor}`, '-Wno-unused-command-line-argument'];
  // MinGW's libraries have debugging sections with long names.
  const linker = ['lld-link', '/ignore:longsections'];
  const commands = {
    cl: [...compiler, ...asMsvc],
    'clang-cl': compiler,
    link: linker,
    'lld-link': linker,
    lib: ['llvm-lib'],
    rc: ['llvm-rc', '/I', drives],
    mt: ['llvm-mt'],
  };
  const name = path.win32.basename(tool.toLowerCase(), '.exe');
  return commands[name] ?? [name];
}

function runTool() {
  const env = { PATH: LLVM, CL: process.env.CL ?? '' };
  for (const name of ['INCLUDE', 'LIB']) env[name] = (process.env[name] ?? '').split(';').map(toLinux).join(';');
  const [program, ...options] = command();
  const words = given.flatMap(expandResponseFile).map(toLinux);
  const result = spawnSync(`${LLVM}/${program}`, [...options, ...words], { env, encoding: 'utf8', maxBuffer: 2 ** 28 });
  if (result.error) throw result.error;
  return result;
}

function reply({ stdout = '', stderr, status }) {
  const base = toLinux(answer);
  fs.writeFileSync(`${base}.out`, toWindows(stdout));
  fs.writeFileSync(`${base}.err`, toWindows(stderr));
  fs.writeFileSync(`${base}.part`, String(status ?? 1));
  fs.renameSync(`${base}.part`, `${base}.code`);
}

linkDrives();
try {
  reply(runTool());
} catch (error) {
  reply({ stderr: `${tool} : fatal error: ${error.message}\n` });
}
