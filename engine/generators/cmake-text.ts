export { quoteForScript } from '../language/quoting.ts';
