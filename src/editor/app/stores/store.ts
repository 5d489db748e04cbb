import type { Actions, Answer, Call, ReplyOf, RequestOf } from "../../protocol.js";

/** The app reads and saves only through a store, so it need not know where translations are kept. */
export interface Store {
  ask<Name extends keyof Actions>(name: Name, request: RequestOf<Name>): Promise<ReplyOf<Name>>;
  /** Answers at once, since the segmenter cannot wait. */
  call(call: Call): Answer;
  /** The address of the page that the tab's own address asks for. */
  askedPage(): string;
  /** The address that the tab has while its frame shows `page`. */
  addressOf(page: URL): string;
}
