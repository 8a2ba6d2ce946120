// What every part of the service shares: the state, the user's settings, and the way to the system.
import os from 'node:os';
import { createHash } from 'node:crypto';
import type * as z from 'zod';
import type { Host } from '../host/host.ts';
import { userDirectory } from '../host/locations.ts';
import { NodeHost } from '../host/node/node-host.ts';
import { Paths } from '../host/paths.ts';
import { newestVisualStudio } from '../toolchain/discovery/default-generator.ts';
import { initialState } from './initial-state.ts';
import type { Parameters } from './protocol/requests.ts';
import { Store } from './store.ts';
import { StoredFile } from './stored-file.ts';
import { ownEnvironment, shellEnvironment } from './system/shell-environment.ts';
import { decode, encode, ofEngine, type Bytes, type InBytes } from './text.ts';
import { defaultUserSettings, userSettingsSchema, type UserSettings } from './user-settings.ts';

const STARTING_PATIENCE_MS = 20_000;

/** What only a desktop can do. */
export interface Desktop {
  pickPath(request: Parameters<'pickPath'>): Promise<string | null>;
  /** In the application that the system has for it. */
  openPath(path: string): Promise<void>;
  /** With a service of its own. */
  openWindow(build: string | undefined): void;
}

export interface ServiceOptions {
  readonly libraryDirectory: string;
  readonly commandDirectory?: string;
  readonly desktop?: Desktop;
  readonly environment?: Record<string, string | undefined>;
}

export function digestOf(text: string | Bytes): string {
  return createHash('sha256').update(String(text)).digest('hex').slice(0, 24);
}

export class Context {
  readonly store: Store;
  readonly host: InBytes<Host>;
  /** Path arithmetic looks only at ASCII, so it works on text as well. */
  readonly paths = new Paths(process.platform === 'win32');
  readonly settings: StoredFile<UserSettings>;
  readonly settingsDirectory: string;
  /** The process's own until `environmentIsKnown`, then the login shell's. */
  environment: Readonly<Record<string, string>>;
  readonly environmentIsKnown: Promise<void>;
  /** The name of its generator. The window shows it from the start, so it cannot wait for the search for tools. */
  readonly newestVisualStudio: string | undefined;

  constructor(readonly options: ServiceOptions) {
    this.store = new Store(initialState(options.desktop !== undefined));
    this.environment = ownEnvironment(options.environment ?? process.env);
    this.environmentIsKnown = shellEnvironment(this.environment).then((found) => void (this.environment = found));
    this.host = this.hostWith(this.environment);
    const visualStudio = ofEngine(newestVisualStudio)(this.host, STARTING_PATIENCE_MS);
    this.newestVisualStudio = visualStudio && decode(visualStudio.capabilities.name);
    this.settingsDirectory = decode(ofEngine(userDirectory)(this.host, 'config') ?? encode(`${os.homedir()}/.mortise`));
    this.settings = this.storedFile('settings.json', userSettingsSchema, defaultUserSettings);
    this.showSettings();
  }

  hostWith(environment: Readonly<Record<string, string>>): InBytes<Host> {
    return ofEngine<Host>(new NodeHost({ ...this.options, environment }));
  }

  storedFile<Content extends object>(name: string, schema: z.ZodType<Content>, defaults: Content): StoredFile<Content> {
    const warn = (message: string): void => this.store.notify('warning', message);
    return new StoredFile(this.host, `${this.settingsDirectory}/${name}`, schema, defaults, warn);
  }

  updateSettings(changes: Partial<UserSettings>): void {
    this.settings.update(changes);
    this.showSettings();
  }

  /** For what all windows keep together, such as the recent projects. */
  updateSharedSettings(change: (latest: UserSettings) => Partial<UserSettings>): void {
    this.settings.updateFromLatest(change);
    this.showSettings();
  }

  private showSettings(): void {
    const { preferences, recent } = this.settings.content;
    this.store.set({ preferences, recent });
  }

  /** A path as the user typed it, made absolute. */
  resolve(path: string, base = decode(this.host.workingDirectory)): string {
    const { paths } = this;
    const withHome = path.replace(/^~(?=$|[/\\])|^(?=~)/, (tilde) => (tilde ? os.homedir() : './'));
    if (!paths.windows) return paths.resolve(base, withHome);
    // Explorer's "Copy as path" adds quotes. A tree is remembered by its path, so a drive has one spelling.
    const unquoted = withHome.replace(/^"(.*)"$/, '$1').replace(/^[A-Za-z]:$/, '$&/');
    return paths.resolve(base, unquoted).replace(/^[a-z]:/, (drive) => drive.toUpperCase());
  }

  /** Changes when one of the files does. */
  stampOf(files: readonly string[]): string {
    const infos = files.map((file) => this.host.files.stat(encode(file)));
    return digestOf(infos.map((info) => `${info?.modifiedMs}:${info?.size}`).join());
  }

  isFile(path: string): boolean {
    return this.host.files.isFile(encode(path));
  }

  isFolder(path: string): boolean {
    return this.host.files.isDirectory(encode(path));
  }
}
