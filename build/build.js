// Builds everything that Mortise runs from into dist/.
import { buildEngine } from './engine.js';
import { copyModuleLibrary } from './module-library.js';

copyModuleLibrary();
await buildEngine();
