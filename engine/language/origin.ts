/** A place in a project's code and the calls that led there. Immutable, so many values share one. */
export interface Origin {
  readonly file: string;
  /** 0 when the whole file is meant. */
  readonly line: number;
  /** As the project spells it; "" when no command is meant. */
  readonly command: string;
  readonly caller: Origin | undefined;
}

export function originOfFile(file: string, caller?: Origin, line = 0): Origin {
  return { file, line, command: '', caller };
}
