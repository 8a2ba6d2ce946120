// The environment that the user has in a terminal. An application started from a desktop has less.
import { execFile } from 'node:child_process';
import path from 'node:path';

type Variables = Readonly<Record<string, string>>;

const TIMEOUT_MS = 5000;
const MARK = 'mortise-environment-follows';
const belongsToTheShell = /^(?:_|PWD|OLDPWD|SHLVL)$/;
const belongsToOurStart = /^(?:ELECTRON_|CHROME_DESKTOP$|APPIMAGE$|APPDIR$|npm_)/;

/** Without what npm and Electron added. `npm start` puts wrappers named cmake and ninja first on PATH. */
export function ownEnvironment(inherited: Record<string, string | undefined>): Variables {
  const variables: Record<string, string> = {};
  for (const [name, value] of Object.entries(inherited)) {
    if (value === undefined || belongsToOurStart.test(name)) continue;
    const isNpmsPath = inherited.npm_lifecycle_event && name.toUpperCase() === 'PATH';
    const folders = isNpmsPath ? value.split(path.delimiter) : [value];
    variables[name] = folders.filter((folder) => !isNpmsPath || !folder.includes('node_modules')).join(path.delimiter);
  }
  return variables;
}

function askShell(shell: string, env: Variables): Promise<Variables> {
  return new Promise((resolve) => {
    const command = `printf %s ${MARK}; /usr/bin/env -0`;
    const options = { env, timeout: TIMEOUT_MS, killSignal: 'SIGKILL', detached: true } as const;
    // A shell that fails or hangs leaves us with what we have.
    const child = execFile(shell, ['-i', '-l', '-c', command], options, (_error, output) => {
      const listing = output.includes(MARK) ? output.slice(output.indexOf(MARK) + MARK.length) : '';
      const pairs = [...listing.matchAll(/([^=\0]+)=([^\0]*)\0/g)].map(([, name, value]) => [name!, value!] as const);
      resolve(Object.fromEntries(pairs.filter(([name]) => !belongsToTheShell.test(name))));
    });
    child.stdin?.end();
  });
}

export async function shellEnvironment(own: Variables): Promise<Variables> {
  const isFromTerminal = own.TERM !== undefined && !['dumb', 'linux'].includes(own.TERM);
  if (process.platform === 'win32' || isFromTerminal || !own.SHELL) return own;
  const login = await askShell(own.SHELL, own);
  const folders = new Set([login.PATH, own.PATH].flatMap((list) => list?.split(':') ?? []));
  return { ...own, ...login, PATH: [...folders].join(':') };
}
