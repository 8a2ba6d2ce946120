// The settings of the installers.
import path from 'node:path';
import { projectRoot } from './layout.js';

/** `stage` holds the application in app/, and the packages that it loads at run time in packages/. */
export function builderSettings(stage, output) {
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
      target: ['AppImage', 'deb'],
      executableName: 'mortise-gui',
      category: 'Development',
      maintainer: 'The Mortise project',
      synopsis: 'Configure and build CMake projects',
      desktop: { entry: { GenericName: 'CMake project builder', Keywords: 'CMake;build;configure;' } },
    },
    win: { target: 'nsis' },
    nsis: { oneClick: false, allowToChangeInstallationDirectory: true },
    mac: { target: 'dmg', category: 'public.app-category.developer-tools' },
  };
}
