// The part of ES2023 that Node 18 has. tsconfig.json stops at ES2022, so that the rest cannot be used by mistake.

interface ReadonlyArray<T> {
  findLast<Found extends T>(test: (value: T, index: number) => value is Found): Found | undefined;
  findLast(test: (value: T, index: number) => unknown): T | undefined;
  findLastIndex(test: (value: T, index: number) => unknown): number;
}

interface Array<T> {
  findLast<Found extends T>(test: (value: T, index: number) => value is Found): Found | undefined;
  findLast(test: (value: T, index: number) => unknown): T | undefined;
  findLastIndex(test: (value: T, index: number) => unknown): number;
}
