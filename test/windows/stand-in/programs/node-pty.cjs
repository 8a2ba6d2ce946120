// Load it with `node --require`. It answers for node-pty, which is mute under Wine, by running terminal.exe.
// Keys and changes of size do not reach the program.
const { spawn } = require('node:child_process');
const Module = require('node:module');

function spawnInTerminal(file, args, { cols, rows, cwd, env }) {
  const child = spawn(`${__dirname}/terminal.exe`, [String(cols), String(rows), file, ...args], { cwd, env });
  child.stdout.setEncoding('utf8');
  return {
    pid: child.pid,
    onData: (listener) => child.stdout.on('data', listener),
    onExit: (listener) => child.on('close', (exitCode) => listener({ exitCode })),
    resize() {},
    write() {},
  };
}

const load = Module._load;
Module._load = (name, ...rest) => (name === '@lydell/node-pty' ? { spawn: spawnInTerminal } : load(name, ...rest));
