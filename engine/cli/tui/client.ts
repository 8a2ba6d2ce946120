// The terminal editor's end of the protocol. The service runs in the same process.
import { stripVTControlCharacters } from 'node:util';
import type { Answers } from '../../explain/answers.ts';
import type { Parameters, RequestName, Result } from '../../service/protocol/requests.ts';
import type { WindowState } from '../../service/protocol/state.ts';
import type { Service } from '../../service/service.ts';
import { decode, encode, encodeAll, ofEngine, type Bytes } from '../../service/text.ts';
import type { Host } from '../../host/host.ts';
import { defaultGenerator } from '../../toolchain/discovery/default-generator.ts';
import { AnswerText } from '../explain/text.ts';

const LOG_LINE_LIMIT = 10_000;

function writeAnswer(host: Host, source: string, answer: Answers['why']): string {
  return new AnswerText(source, host).of('why', answer);
}

export class Client {
  /** The end of the last step's output, without colours. */
  log: string[] = [''];
  private logPlace = { epoch: 0, end: 0 };
  private logIsRead: Promise<void> = Promise.resolve();

  constructor(private readonly service: Service) {}

  get state(): WindowState {
    return this.service.context.store.state;
  }

  request<Name extends RequestName>(name: Name, parameters: Parameters<Name>): Promise<Result<Name>> {
    return this.service.request(name, parameters) as Promise<Result<Name>>;
  }

  /** Returns the way to stop listening. */
  onChange(listener: () => void): () => void {
    return this.service.context.store.subscribe(() => void this.readLog().then(listener));
  }

  /** Resolves when `log` has all that was written before the call. */
  readLog(): Promise<void> {
    this.logIsRead = this.logIsRead.then(() => this.fetchLog());
    return this.logIsRead;
  }

  /** In the words of `mortise --why`. */
  async why(subject: string): Promise<string> {
    const answer = (await this.request('explain', { kind: 'why', subject })) as Answers['why'];
    const source = encode(this.state.project.source);
    const text: Bytes = ofEngine(writeAnswer)(this.service.context.host, source, encodeAll(answer));
    return decode(text);
  }

  /** The one that `mortise` gives a new tree. Undefined on Windows, where the window's choice is the same. */
  commandLineGenerator(): string | undefined {
    const { host, environment, paths } = this.service.context;
    if (environment.CMAKE_GENERATOR) return environment.CMAKE_GENERATOR;
    return paths.windows ? undefined : decode(ofEngine(defaultGenerator)(host).capabilities.name);
  }

  private async fetchLog(): Promise<void> {
    for (;;) {
      const { epoch, end } = this.state.log;
      if (epoch !== this.logPlace.epoch) {
        this.logPlace = { epoch, end: 0 };
        this.log = [''];
      }
      if (this.logPlace.end >= end) return;
      const piece = await this.request('readLog', { from: this.logPlace.end });
      if (piece.epoch !== epoch) continue;
      this.logPlace.end = piece.from + piece.text.length;
      const text = stripVTControlCharacters(this.log.pop() + piece.text).replaceAll('\r', '');
      this.log = [...this.log, ...text.split('\n')].slice(-LOG_LINE_LIMIT);
    }
  }
}
