#!/usr/bin/env node
// Starts the bundle of the same name from V8's code cache, which spares parsing and compiling it.
// V8 ignores a cache that another version of Node made.
const fs = require('node:fs');
const path = require('node:path');
const { Script } = require('node:vm');

const file = path.join(__dirname, '../lib', `${path.basename(__filename)}.cjs`);
const cacheFile = `${file}.cache`;
const source = `(function (require, __filename, __dirname) {${fs.readFileSync(file, 'utf8')}\n})`;
const cachedData = fs.existsSync(cacheFile) ? fs.readFileSync(cacheFile) : undefined;
const script = new Script(source, { filename: file, cachedData });
script.runInThisContext()(require, file, path.dirname(file));
