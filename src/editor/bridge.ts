// The editor shows the site in a frame, so that neither has the other's styles or keys. A script in
// the frame translates the page. The two windows have one origin, and call each other through these.

import type { TranslationError } from "../core/segment/options.js";
import type { Answer, Call, PageString, Session, Status } from "./protocol.js";

/** In the frame's viewport. */
export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** The page, as the editor sees it. */
export interface PageView {
  /** Its strings as they are now, those that scripts wrote too. */
  strings(): PageString[];
  /** Returns why the page did not take some of the texts. */
  show(locale: string, texts: ReadonlyMap<string, string>): TranslationError[];
  /** Underlines the strings that need work. */
  mark(statuses: ReadonlyMap<string, Status>): void;
  /** Of each place where the string can be seen. */
  boxesOf(key: string): Box[];
  /** It is somewhere on the page, if only out of view. */
  isRendered(key: string): boolean;
  reveal(key: string): void;
  /** Finds the strings that fit their place in the source language, but not as they show now. */
  overflowing(): Set<string>;
}

/** The editor, as the page sees it. */
export interface EditorHost {
  readonly session: Session;
  /** Clicks choose strings, instead of reaching the page. */
  readonly isPicking: boolean;
  /** Settles once `answer` is ready for the page at `path`. */
  prepare(path: string): Promise<void>;
  answer(call: Call): Answer;
  connect(view: PageView): void;
  disconnect(view: PageView): void;
  stringsChanged(): void;
  /** The boxes of its strings may be elsewhere now. */
  moved(): void;
  resized(): void;
  hover(key: string | undefined): void;
  lists(key: string): boolean;
  pick(key: string): void;
  /** A key was pressed in the page, and may be one of the editor's. */
  press(event: KeyboardEvent): void;
  /** The page has taken the focus, though nobody has touched it. */
  focusTaken(): void;
  warn(message: string): void;
}

export interface EditorWindow {
  txdomEditor?: EditorHost;
}
