// The desktop application's entry point.
import { app, dialog, type BrowserWindow } from 'electron';
import { parseLaunchOptions, usage, withoutForeignSwitches, type LaunchOptions } from '../engine/service/launch.ts';
import { reasonFor } from '../engine/service/refusal.ts';
import { Service } from '../engine/service/service.ts';
import { confirmBeforeClosing } from './closing.ts';
import { desktop } from './desktop.ts';
import { installMenu } from './menu.ts';
import { prepareInstallation } from './packaged.ts';
import { pathOfferItem } from './path-offer.ts';
import { openWindow } from './window.ts';

/** Unless the application is packaged, its own folder is the first word that is not a switch. */
function ownArguments(): string[] {
  const words = process.argv.slice(1);
  const start = process.defaultApp
    ? words.findIndex((word, at) => !word.startsWith('-') && words[at - 1] !== '-r') + 1
    : 0;
  return withoutForeignSwitches(words.slice(start));
}

async function main(): Promise<void> {
  const launch = parseLaunchOptions(ownArguments());
  if (launch.help || launch.version) {
    process.stdout.write(launch.help ? usage : `Mortise ${app.getVersion()}\n`);
    return app.exit(0);
  }
  const isPackaged = app.isPackaged && !process.defaultApp;
  const installation = isPackaged ? prepareInstallation(__dirname) : { libraryDirectory: __dirname };
  if (launch.web) {
    const { runWebService } = await import('../engine/service/web/main.ts');
    return runWebService(installation, launch);
  }
  const services = new Set<Service>();
  const createService = (options: LaunchOptions): Service => {
    const openAnother = (build: string | undefined): void =>
      void show(createService({ ...parseLaunchOptions([]), build, startsEmpty: true }));
    const service = new Service({ ...installation, desktop: { ...desktop, openWindow: openAnother } }, options);
    services.add(service);
    return service;
  };
  const show = (service: Service): BrowserWindow => {
    const window = openWindow(service);
    installMenu(window, service.context.store, isPackaged ? [pathOfferItem(window, installation)] : []);
    confirmBeforeClosing(window, service);
    window.on('closed', () => {
      void service.close().finally(() => {
        services.delete(service);
        if (services.size === 0) app.exit(0);
      });
    });
    return window;
  };
  const first = createService(launch);
  app.setPath('userData', `${first.context.settingsDirectory}/electron`);
  // Without a listener Electron would quit at once, before the last service has ended what it runs.
  app.on('window-all-closed', () => {});
  await app.whenReady();
  const window = show(first);
  window.webContents.once('did-finish-load', () => console.log('Mortise is open.'));
}

main().catch((error: unknown) => {
  console.error(`mortise-gui: ${reasonFor(error)}`);
  if (!process.stderr.isTTY) dialog.showErrorBox('Mortise cannot start', reasonFor(error));
  app.exit(1);
});
