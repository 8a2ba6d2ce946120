import { testCases } from '../support/cases.ts';

testCases(new URL('linking-from-elsewhere.cmake', import.meta.url));
