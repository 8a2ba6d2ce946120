// Sends output and diagnostics to the listener, and remembers whether there was an error.
import type { OutputStream } from '../host/processes.ts';
import { formatDiagnostic } from './diagnostic-format.ts';
import type { Diagnostic, EngineListener, WarningTreatment } from './diagnostics.ts';
import type { Origin } from './origin.ts';
import { remedyInWords, type Remedy } from './remedies.ts';
import { isOff, isOn } from './truth.ts';
import type { CacheValues } from './variables.ts';

export class Reporter {
  errorCount = 0;
  /** The exit code, should the run fail. */
  failureCode = 1;
  /** Files below it are shown by their relative path. */
  sourceDirectory = '';
  readonly treatment: Record<'author' | 'deprecation', WarningTreatment> = {
    author: 'warning',
    deprecation: 'warning',
  };
  /** Hears of each diagnostic once the listener has it. A debugger pauses there. */
  afterReport: ((diagnostic: Diagnostic, text: string) => void) | undefined = undefined;
  private usualRemedy: Remedy | undefined;
  private readonly reportedOnce = new Set<string>();

  constructor(readonly listener: EngineListener) {}

  /** Takes the treatment of warnings from the cache entries that the -W options, or the project, set. */
  followCache(cache: CacheValues): void {
    const isSetOff = (name: string): boolean => cache.has(name) && isOff(cache.value(name));
    const author = isOn(cache.value('CMAKE_SUPPRESS_DEVELOPER_WARNINGS')) ? 'ignore' : 'warning';
    this.treatment.author = isSetOff('CMAKE_SUPPRESS_DEVELOPER_ERRORS') ? 'error' : author;
    const deprecation = isSetOff('CMAKE_WARN_DEPRECATED') ? 'ignore' : 'warning';
    this.treatment.deprecation = isOn(cache.value('CMAKE_ERROR_DEPRECATED')) ? 'error' : deprecation;
  }

  write(stream: OutputStream, text: string): void {
    this.listener({ type: 'output', stream, text });
  }

  status(text: string): void {
    this.write('stdout', `-- ${text}\n`);
  }

  error(message: string, origin?: Origin, remedy?: Remedy): void {
    this.report({ severity: 'error', category: 'general', message, origin, remedy });
  }

  /** For the generate step, which meets one fault again for each configuration, language or consumer. */
  errorOnce(message: string, origin?: Origin): void {
    if (this.isFirstTime(`${origin?.file}:${origin?.line}:${message}`)) this.error(message, origin);
  }

  isFirstTime(key: string): boolean {
    return this.reportedOnce.size !== this.reportedOnce.add(key).size;
  }

  warning(message: string, origin?: Origin, category: Diagnostic['category'] = 'general'): void {
    const severity = category === 'general' ? 'warning' : this.treatment[category];
    if (severity !== 'ignore') this.report({ severity, category, message, origin });
  }

  /** For the errors of a standard module, which has no way to name a remedy itself. */
  withRemedy(remedy: Remedy, work: () => void): void {
    const outer = this.usualRemedy;
    this.usualRemedy = remedy;
    try {
      work();
    } finally {
      this.usualRemedy = outer;
    }
  }

  report(given: Diagnostic): void {
    const usual = given.severity === 'error' ? this.usualRemedy : undefined;
    const diagnostic = { ...given, remedy: given.remedy ?? remedyInWords(given.message) ?? usual };
    if (diagnostic.severity === 'error') this.errorCount++;
    const text = formatDiagnostic(diagnostic, this.sourceDirectory);
    this.listener({ type: 'diagnostic', diagnostic, text });
    this.afterReport?.(diagnostic, text);
  }
}
