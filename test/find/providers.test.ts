import { testCases } from '../support/cases.ts';

testCases(new URL('providers.cmake', import.meta.url));
