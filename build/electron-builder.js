// The settings of electron-builder, which makes the unpacked application, the AppImage and the dmg.
import path from 'node:path';
import { projectRoot } from './layout.js';

export const maintainer = 'The Mortise project';
export const synopsis = 'Configure and build CMake projects';
export const desktopEntry = { GenericName: 'CMake project builder', Keywords: 'CMake;build;configure;' };

/** Apple silicon calls an unsigned application damaged. So without a certificate, the signature is ad hoc. */
function macSigning({ CSC_NAME, CSC_LINK }) {
  // The hardened runtime serves notarization, which needs a certificate.
  return CSC_NAME || CSC_LINK ? { forceCodeSigning: true } : { identity: '-', hardenedRuntime: false };
}

/** `stage` holds the application in app/, and the packages that it loads at run time in packages/. */
export function builderSettings(stage, output, environment = process.env) {
  return {
    appId: 'dev.mortise.Mortise',
    productName: 'Mortise',
    directories: { app: path.join(stage, 'app'), output, buildResources: path.join(projectRoot, 'build') },
    // Threads, compilers and build tools all read our files, and only Electron can look into an archive.
    asar: false,
    extraResources: [{ from: path.join(stage, 'packages'), to: 'node_modules' }],
    // The packages come with their binaries, so there is nothing to install or rebuild.
    beforeBuild: () => false,
    electronLanguages: ['en', 'en-US'],
    publish: null,
    linux: {
      target: 'AppImage',
      executableName: 'mortise-gui',
      category: 'Development',
      maintainer,
      synopsis,
      desktop: { entry: desktopEntry },
    },
    mac: { target: 'dmg', category: 'public.app-category.developer-tools', ...macSigning(environment) },
  };
}
