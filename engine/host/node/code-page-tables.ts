// The entry point of a bundle of its own, because the tables are large and only text beyond ASCII needs them.
import iconv from 'iconv-lite';

export const tables = iconv;
