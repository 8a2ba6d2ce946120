// Reads the edges of a build.ninja, with the files that it includes.
import fs from 'node:fs';
import path from 'node:path';

export interface Edge {
  readonly rule: string;
  /** Paths inside the build tree are relative. */
  readonly outputs: readonly string[];
  readonly inputs: readonly string[];
  readonly orderOnly: readonly string[];
  readonly variables: Record<string, string>;
}

/** By output. */
export type Manifest = ReadonlyMap<string, Edge>;

function textWithInclusions(build: string, file: string): string {
  const text = fs.readFileSync(path.resolve(build, file), 'latin1');
  return text.replace(/^(?:include|subninja) (.+)$/gm, (_, inner: string) => textWithInclusions(build, inner));
}

function pathsIn(build: string, list: string): string[] {
  const words = list.match(/(?:\$.|[^ $])+/g) ?? [];
  return words
    .filter((word) => word !== '|')
    .map((word) => word.replace('${cmake_ninja_workdir}', '').replace(/\$([ :])/g, '$1'))
    .map((word) => path.normalize(word.replace(`${build}/`, '')));
}

/** `neutral` takes the names of the program's own files out of a text. */
export function readManifest(build: string, neutral: (text: string) => string): Manifest {
  const edges = new Map<string, Edge>();
  let edge: Edge | undefined;
  for (const line of neutral(textWithInclusions(build, 'build.ninja')).replaceAll('$\n', '').split('\n')) {
    const [, outputs = '', rule, rest = ''] = /^build ((?:\$.|[^:$])*):\s*(\S+)(.*)/.exec(line) ?? [];
    if (rule !== undefined) {
      const [inputs = '', orderOnly = ''] = rest.split('||');
      edge = {
        rule,
        outputs: pathsIn(build, outputs),
        inputs: pathsIn(build, inputs),
        orderOnly: pathsIn(build, orderOnly),
        variables: {},
      };
      // A file may have a second, phony edge under its other spelling.
      for (const output of edge.outputs) if (!edges.has(output) || rule !== 'phony') edges.set(output, edge);
    } else if (edge && line.startsWith('  ')) {
      const [name = '', value = ''] = line.trim().split(/ = (.*)/s);
      edge.variables[name] = value;
    } else if (line.trim() !== '') edge = undefined;
  }
  return edges;
}
