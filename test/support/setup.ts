import { setImmediate } from 'node:timers/promises';
import { afterEach } from 'vitest';

// Tests block while they run programs. Without a pause between them, Vitest's own messages time out.
afterEach(() => setImmediate());
