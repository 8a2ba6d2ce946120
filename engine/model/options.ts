// How a run talks and what it watches for. These never change its results.
export const logLevels = ['ERROR', 'WARNING', 'NOTICE', 'STATUS', 'VERBOSE', 'DEBUG', 'TRACE'] as const;
export type LogLevel = (typeof logLevels)[number];

export interface TraceOptions {
  readonly expand: boolean;
  readonly format: 'human' | 'json-v1';
  /** Only these files, when there are any. */
  readonly sources: readonly string[];
  readonly redirect?: string;
}

export interface EngineOptions {
  /** Wins over CMAKE_MESSAGE_LOG_LEVEL. */
  readonly logLevel?: LogLevel;
  readonly logContext?: boolean;
  readonly warnUninitialized?: boolean;
  readonly checkSystemVariables?: boolean;
  readonly debugOutput?: boolean;
  readonly debugTryCompile?: boolean;
  readonly debugFind?: boolean;
  readonly debugFindPackages?: readonly string[];
  readonly debugFindVariables?: readonly string[];
  readonly trace?: TraceOptions;
}
