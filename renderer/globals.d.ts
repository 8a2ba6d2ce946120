// What the bundler and the preload script provide.
declare module '*.css';

interface Window {
  /** Absent in a browser. */
  readonly mortise?: import('../engine/service/protocol/messages.ts').DesktopBridge;
}
