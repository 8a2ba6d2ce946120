// The desktop application's entry point.
import { app, dialog } from 'electron';
import { parseLaunchOptions, usage, withoutForeignSwitches } from '../engine/service/launch.ts';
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
  const service = new Service({ ...installation, desktop }, launch);
  app.setPath('userData', `${service.context.settingsDirectory}/electron`);
  app.on('window-all-closed', () => void service.close().finally(() => app.exit(0)));
  await app.whenReady();
  const window = openWindow(service);
  installMenu(window, service.context.store, isPackaged ? [pathOfferItem(window, installation)] : []);
  confirmBeforeClosing(window, service);
  window.webContents.once('did-finish-load', () => console.log('Mortise is open.'));
}

main().catch((error: unknown) => {
  console.error(`mortise-gui: ${reasonFor(error)}`);
  if (!process.stderr.isTTY) dialog.showErrorBox('Mortise cannot start', reasonFor(error));
  app.exit(1);
});
