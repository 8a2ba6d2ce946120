#!/usr/bin/env node
// Starts the bundle of the same name from V8's code cache, which spares parsing and compiling it.
// V8 ignores a cache that another version of Node made.
const fs = require('node:fs');
const path = require('node:path');
const vm = require('node:vm');

function start(name) {
  const file = path.join(__dirname, '../lib', `${name}.cjs`);
  // A bundle is ASCII, which is quickest to read as Latin-1.
  const source = `(function (require, __filename, __dirname) {${fs.readFileSync(file, 'latin1')}\n})`;
  const cachedData = fs.existsSync(`${file}.cache`) ? fs.readFileSync(`${file}.cache`) : undefined;
  new vm.Script(source, { filename: file, cachedData }).runInThisContext()(require, file, path.dirname(file));
}

const program = path.basename(__filename);
// Builds run many -E commands, so those have a small bundle of their own. It exits if it knows the command.
if (program === 'mortise' && process.argv[2] === '-E') start('tools');
start(program);
