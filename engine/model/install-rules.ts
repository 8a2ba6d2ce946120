// What install() and export() declared.
import type { Directory } from './directory.ts';

export type InstallRule = { readonly kind: 'subdirectory'; readonly directory: Directory };
