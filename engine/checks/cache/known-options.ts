// The options of GCC, Clang and their linkers that the check cache understands. A check with any other runs every time.
//
// An option belongs here only if it makes no tool read a file that the reports leave out, write outside the check's
// folder, or depend on the time or on chance.

export function anyOf(...alternatives: string[]): RegExp {
  return new RegExp(`^(?:${alternatives.join('|')})$`, 's');
}

/** A value that names no file. */
const WORD = '[\\w.,+=-]*';

// prettier-ignore
const features = [
  'PIC', 'pic', 'PIE', 'pie', 'plt', 'common', 'ident', 'semantic-interposition', 'visibility', 'visibility-[a-z-]+',
  'stack-(?:protector[a-z-]*|clash-protection|check|usage)', 'cf-protection', 'trivial-auto-var-init', 'hardened',
  'zero-call-used-regs', 'strict-[a-z-]+', 'wrapv', 'trapv', 'delete-null-pointer-checks', '(?:un)?signed-[a-z]+',
  'omit-frame-pointer', '(?:asynchronous-)?unwind-tables', '(?:function|data)-sections', 'merge-(?:all-)?constants',
  'builtin(?:-\\w+)?', 'inline[a-z-]*', 'keep-inline-[a-z]+', 'unroll-[a-z-]+', 'tree-[a-z-]+', '(?:slp-)?vectorize',
  'align-[a-z]+', 'optimize-sibling-calls', 'ipa-[a-z-]+', 'lto', 'fat-lto-objects', 'use-linker-plugin',
  'fast-math', 'finite-math-only', 'math-errno', '(?:rounding|trapping|associative|reciprocal)-math', 'float-store',
  'unsafe-math-optimizations', 'fp-contract', 'excess-precision', 'lax-vector-conversions', 'openmp(?:-simd)?',
  'permissive', 'ms-extensions', 'gnu89-inline', 'gnu-keywords', 'asm', 'blocks', 'freestanding', 'hosted',
  'threadsafe-statics', 'sized-deallocation', 'aligned-(?:new|allocation)', 'char8_t', 'coroutines(?:-ts)?', 'concepts',
  'operator-names', 'elide-constructors', 'check-new', 'use-cxa-atexit', 'non-call-exceptions', 'tls-model',
  'template-(?:depth|backtrace-limit)', 'constexpr-[a-z-]+', 'abi-version', 'var-tracking[a-z-]*', 'standalone-debug',
  'diagnostics-(?:color|show-[a-z-]+)', '(?:color|caret)-diagnostics', 'show-column', 'message-length', 'max-errors',
  'error-limit', 'sanitize', 'sanitize-(?:recover|trap|address-use-after-scope|undefined-trap-on-error)', 'syntax-only',
];

/** These leave the driver's choice of tools and folders alone. */
export const neutralOption = anyOf(
  '-[cvwsE]',
  '-O(?:\\d|[sgz]|fast)?',
  '-g(?:gdb|dwarf(?:-\\d)?|line-tables-only|(?:no-)?(?:record-[a-z-]+|column-info)|z)?\\d?',
  '-W(?![lap],)[\\w+=-]*',
  '-Wp,-[DU][\\w=]+(?:,-[DU][\\w=]+)*',
  '-Wa,(?:--noexecstack|-mbig-obj|-march=[\\w.+-]+)',
  '--?std=[\\w+:]+',
  '--?pedantic(?:-errors)?',
  '--?(?:ansi|pipe|pthreads?|rdynamic|pie|no-pie|shared|Qunused-arguments|nostartfiles|nodefaultlibs|(?:start|end)-no-unused-arguments)',
  '-(?:static|shared)-lib[a-z+]+',
  '--param=[\\w-]+=\\d+',
  `-f(?:no-)?(?:${features.join('|')})(?:=${WORD})?`,
  '-f(?:file|debug|macro)-prefix-map=.*',
  '-m(?:no-)?(?:s?sse|avx|fma|bmi|aes|vaes|sha|pclmul|vpclmul|f16c|popcnt|lzcnt|crc32|mmx|gfni|xop|adx|rdrnd)[\\w.-]*',
  '-m(?:no-)?omit-leaf-frame-pointer',
);

/** These may change that choice, so the driver is asked about itself with them. That also settles -march=native. */
export const driverOption = anyOf(
  `-m(?!llvm|odule)[\\w.+-]+(?:=${WORD})?`,
  '-f(?:no-)?(?:exceptions|rtti|short-enums|short-wchar|integrated-as)',
  '-fuse-ld=\\w+',
  '-(?:static|static-pie|nostdinc|nostdinc\\+\\+|nostdlib|nostdlib\\+\\+)',
  '--?(?:stdlib|rtlib|unwindlib|target|driver-mode)=[\\w.+-]+',
  '(?:--sysroot=|--gcc-toolchain=|--ld-path=|-fuse-ld=|-B)/.*',
);

/** Each takes the next word as its value. */
export const driverOptionWithValue = anyOf('-target', '--sysroot', '-isysroot', '-arch', '-B');

// prettier-ignore
const linkerSwitches = [
  'v', 's', 'S', 'x', 'E', 'O\\d', 'B(?:static|dynamic|symbolic[a-z-]*)', 'strip-(?:all|debug)', 'pie', 'static',
  '(?:no-)?(?:as-needed|gc-sections|whole-archive|export-dynamic|undefined-version|allow-shlib-undefined|relax)',
  '(?:no-)?(?:fatal-warnings|copy-dt-needed-entries|keep-memory)', 'no-undefined', '(?:start|end)-group',
  '(?:push|pop)-state', '(?:enable|disable)-new-dtags', 'warn-[a-z-]+', 'sort-common', 'eh-frame-hdr',
  'allow-multiple-definition', 'build-id(?:=(?:sha1|md5|none))?', 'default-symver',
  '(?:hash-style|icf|exclude-libs|unresolved-symbols|compress-debug-sections|wrap|undefined|entry)=[\\w.:-]+',
  '(?:search_paths_first|headerpad_max_install_names|dead_strip(?:_dylibs)?|fatal_warnings|no_weak_imports|ObjC)',
  '(?:dynamicbase|nxcompat|high-entropy-va|enable-auto-import)',
];

export const linkerSwitch = anyOf(`--?(?:${linkerSwitches.join('|')})`, '-z[\\w=-]+', '-l:?[\\w.+-]+');

/** By name, what the value of a linker's option is. It follows an "=", or is the next word. */
export const linkerValues: Readonly<Record<string, 'text' | 'file' | 'folder' | 'output'>> = {
  z: 'text',
  u: 'text',
  e: 'text',
  wrap: 'text',
  soname: 'text',
  undefined: 'text',
  framework: 'text',
  weak_framework: 'text',
  'exclude-libs': 'text',
  'major-image-version': 'text',
  'minor-image-version': 'text',
  L: 'folder',
  rpath: 'text',
  'rpath-link': 'text',
  T: 'file',
  script: 'file',
  'version-script': 'file',
  'dynamic-list': 'file',
  'out-implib': 'output',
};
