// The linter's rules, among them which layer may import which: see docs/architecture.md.

/** Each layer of the engine imports only those above it. Those marked `true` may use the system without the host. */
const layers = {
  host: true,
  formats: true,
  language: false,
  cache: false,
  instrumentation: false,
  model: false,
  debugger: false,
  genex: false,
  plan: false,
  generators: false,
  toolchain: false,
  checks: false,
  presets: false,
  testing: false,
  packaging: false,
  'build-steps': false,
  commands: false,
  session: false,
  explain: false,
  service: true,
  cli: true,
};

/** What Node 18 has beside the language's own. Later versions add `crypto`, `navigator`, `File` and others. */
const nodeGlobals = `AbortController Buffer TextDecoder TextEncoder URL URLSearchParams __dirname __filename
  clearInterval clearTimeout console performance process queueMicrotask require setImmediate setInterval setTimeout
  structuredClone WebAssembly`;

function forbidImports(files, patterns) {
  return { files: [files], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

function layerRule([layer, usesSystem], index) {
  const lower = [...Object.keys(layers).slice(index + 1), 'electron', 'renderer'];
  const patterns = [
    { regex: `^(\\.\\./)+(${lower.join('|')})/`, message: 'Imports point towards engine/host.' },
    { regex: '^(electron|react|react-dom)(/|$)', message: 'The engine knows nothing of Electron or React.' },
  ];
  if (!usesSystem) {
    const regex = '^(node:)?(fs|child_process|os|net|http|https|worker_threads)(/|$)';
    patterns.push({ regex, message: 'Reach the system through the host.' });
  }
  return forbidImports(`engine/${layer}/**`, patterns);
}

export default {
  plugins: ['typescript', 'unicorn', 'oxc', 'react', 'import'],
  categories: { correctness: 'error' },
  ignorePatterns: ['dist', 'release'],
  rules: {
    eqeqeq: 'error',
    'prefer-const': 'error',
    'no-var': 'error',
    // The types know it, and Electron 25 does not.
    'no-restricted-properties': ['error', { object: 'URL', property: 'canParse' }],
    'no-control-regex': 'off',
    'import/no-cycle': ['error', { ignoreTypes: true }],
    'typescript/no-explicit-any': 'error',
    'typescript/ban-ts-comment': 'error',
    // Otherwise `import { type A }` would load a module, and could close a circle unseen.
    'typescript/no-import-type-side-effects': 'error',
  },
  overrides: [
    ...Object.entries(layers).map(layerRule),
    forbidImports('electron/**', [
      { regex: '^(\\.\\./)+renderer/|^react', message: 'The main process talks to the window through the protocol.' },
    ]),
    forbidImports('renderer/**', [
      {
        group: ['node:*', 'electron', '**/electron/**', '**/engine/**', '!**/engine/service/protocol/**'],
        message: 'The window sees the engine only through engine/service/protocol.',
      },
    ]),
    {
      files: ['engine/**', 'electron/**'],
      env: { es2022: true },
      globals: Object.fromEntries(nodeGlobals.split(/\s+/).map((name) => [name, 'readonly'])),
      rules: { 'no-undef': 'error' },
    },
    { files: ['renderer/**'], rules: { 'react/rules-of-hooks': 'error' } },
    // The one intended circle, which resolve/README.md explains. A circle through any other file is found at that file.
    { files: ['engine/plan/resolve/*'], rules: { 'import/no-cycle': 'off' } },
    {
      files: ['engine/**', 'electron/**', 'renderer/**'],
      rules: {
        'typescript/explicit-function-return-type': ['error', { allowExpressions: true }],
        'max-lines': ['error', { max: 500 }],
      },
    },
  ],
};
