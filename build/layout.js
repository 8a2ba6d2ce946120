// Where the build reads and writes.
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const projectRoot = path.dirname(path.dirname(fileURLToPath(import.meta.url)));
export const dist = path.join(projectRoot, 'dist');
