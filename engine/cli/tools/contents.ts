// The -E commands that read files and print.
import { haveSameContent } from '../../host/file-operations.ts';
import { print } from '../../host/node/standard-streams.ts';
import { UsageError } from '../../language/errors.ts';
import { hashOfChunks } from '../../language/hashes.ts';
import { chunksOf, complain, forEachItem, type Tool, type Tools } from './tool.ts';

const cat: Tool['run'] = (host, args) => {
  let takesOptions = true;
  return forEachItem(args.length === 0 ? ['-'] : args, (name) => {
    if (takesOptions && name === '--') takesOptions = false;
    else if (takesOptions && /^-./.test(name))
      return complain(`cat has no option ${name}. Put -- before such a file name.`);
    else for (const chunk of chunksOf(host, name)) print('stdout', chunk);
    return 0;
  });
};

const compareFiles: Tool['run'] = ({ files }, args) => {
  const ignoresEndings = args[0] === '--ignore-eol';
  const names = args.slice(ignoresEndings ? 1 : 0);
  if (names.length !== 2) return complain('The form is: compare_files [--ignore-eol] <file> <file>') + 1;
  if (!names.every((name) => files.isFile(name))) return 1;
  if (!ignoresEndings) return haveSameContent(files, names[0]!, names[1]!) ? 0 : 1;
  const [first, second] = names.map((name) => files.read(name).replaceAll('\r\n', '\n').replace(/\n$/, ''));
  return first === second ? 0 : 1;
};

function sums(algorithm: string): [string, Tool] {
  const run: Tool['run'] = (host, args) =>
    forEachItem(args, (name) => print('stdout', `${hashOfChunks(algorithm, chunksOf(host, name))}  ${name}\n`));
  return [
    `${algorithm.toLowerCase()}sum`,
    { usage: '<file>...', summary: `Print ${algorithm} checksums`, least: 1, run },
  ];
}

const bin2cFlags = ['--signed', '--decimal', '--trailing-comma'];
const bin2cSettings = ['--template-file', '--template-array-placeholder', '--template-length-placeholder'];
const BYTES_PER_LINE = 32;

function readBin2cArguments(args: readonly string[]): { options: Map<string, string>; names: string[] } {
  const [options, names] = [new Map<string, string>(), [] as string[]];
  for (let at = 0; at < args.length; at++) {
    const word = args[at]!;
    const [name = '', attached] = word.split(/=(.*)/s);
    if (options.has('--') || !/^-./.test(word)) names.push(word);
    else if (word === '--' || bin2cFlags.includes(word)) options.set(word, '');
    else if (!bin2cSettings.includes(name)) throw new UsageError(`bin2c has no option ${word}.`);
    else options.set(name, attached ?? args[++at] ?? '');
  }
  const empty = bin2cSettings.find((name) => options.get(name) === '');
  if (empty) throw new UsageError(`${empty} needs a value.`);
  if (names.length > 2) throw new UsageError('bin2c takes one input and one output.');
  return { options, names };
}

function arrayText(bytes: Buffer, options: ReadonlyMap<string, string>): string {
  const texts = Array.from({ length: 256 }, (_, byte) => {
    const value = options.has('--signed') && byte > 127 ? byte - 256 : byte;
    const digits = options.has('--decimal')
      ? String(Math.abs(value))
      : `0x${Math.abs(value).toString(16).toUpperCase().padStart(2, '0')}`;
    return ((value < 0 ? '-' : '') + digits).padStart(options.has('--decimal') ? 4 : 5);
  });
  const lines: string[] = [];
  for (let at = 0; at < bytes.length; at += BYTES_PER_LINE) {
    lines.push(` ${Array.from(bytes.subarray(at, at + BYTES_PER_LINE), (byte) => texts[byte]).join(',')}`);
  }
  return lines.length === 0 ? '' : `${lines.join(',\n')}${options.has('--trailing-comma') ? ',' : ''}\n`;
}

function fillArrayTemplate(
  template: string,
  array: string,
  length: number,
  options: ReadonlyMap<string, string>,
): string {
  const [arrayMark, lengthMark] = ['array', 'length'].map((role) => {
    const name = options.get(`--template-${role}-placeholder`) ?? role;
    if (!/^\w+$/.test(name)) throw new UsageError(`A placeholder has only letters, digits and "_", unlike "${name}".`);
    return `@${name}@`;
  }) as [string, string];
  if (arrayMark === lengthMark) throw new UsageError('The two placeholders must differ.');
  const [before = '', after, again] = template.split(arrayMark);
  if (again !== undefined) throw new UsageError(`The template may hold ${arrayMark} only once.`);
  if (before.includes(lengthMark)) throw new UsageError(`In the template, ${lengthMark} must come after ${arrayMark}.`);
  return after === undefined ? before : before + (array && `\n${array}`) + after.replaceAll(lengthMark, String(length));
}

const bin2c: Tool['run'] = (host, args) => {
  const {
    options,
    names: [input = '-', output = '-'],
  } = readBin2cArguments(args);
  const template = options.get('--template-file');
  if (!template && bin2cSettings.some((name) => options.has(name)))
    throw new UsageError('Placeholders need a --template-file.');
  const bytes = Buffer.concat([...chunksOf(host, input)]);
  const array = arrayText(bytes, options);
  const text = template ? fillArrayTemplate(host.files.read(template), array, bytes.length, options) : array;
  if (output === '-') print('stdout', text);
  else host.files.overwrite(output, text);
};

export const contentTools: Tools = {
  bin2c: {
    usage: '[<option>...] [<input> [<output>]]',
    summary: 'Print a file as the elements of a C array',
    run: bin2c,
  },
  cat: { usage: '[--] <file>...', summary: 'Print files, one after the other', run: cat },
  compare_files: {
    usage: '[--ignore-eol] <file> <file>',
    summary: 'Exit with 0 when two files are the same',
    least: 2,
    run: compareFiles,
  },
  echo: { usage: '[<text>...]', summary: 'Print a line', run: (_, args) => print('stdout', `${args.join(' ')}\n`) },
  echo_append: {
    usage: '[<text>...]',
    summary: 'Print text with no line end',
    run: (_, args) => print('stdout', args.join(' ')),
  },
  ...Object.fromEntries(['MD5', 'SHA1', 'SHA224', 'SHA256', 'SHA384', 'SHA512'].map(sums)),
};
