// The window's state. Changes are gathered and sent at most once a frame.
import type { Notice, WindowState } from './protocol/state.ts';

const FRAME_MS = 16;
const NOTICE_LIMIT = 4;

type Listener = (slices: Partial<WindowState>) => void;

export class Store {
  private readonly listeners = new Set<Listener>();
  private changed: Partial<WindowState> = {};
  private timer: NodeJS.Timeout | undefined;
  private noticeCount = 0;

  constructor(public state: WindowState) {}

  set(slices: Partial<WindowState>): void {
    this.state = { ...this.state, ...slices };
    Object.assign(this.changed, slices);
    this.timer ??= setTimeout(() => this.flush(), FRAME_MS);
  }

  notify(severity: Notice['severity'], text: string): void {
    const others = this.state.notices.filter((notice) => notice.text !== text);
    this.set({ notices: [...others, { id: this.noticeCount++, severity, text }].slice(-NOTICE_LIMIT) });
  }

  /** Returns the way to stop listening. */
  subscribe(listener: Listener): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  flush(): void {
    if (!this.timer) return;
    clearTimeout(this.timer);
    const slices = this.changed;
    [this.timer, this.changed] = [undefined, {}];
    for (const listener of this.listeners) listener(slices);
  }
}
