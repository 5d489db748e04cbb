import type { Actions, Answer, Call, ReplyOf, RequestOf } from "../../protocol.js";
import { EDITOR_PATH } from "../../protocol.js";
import type { Store } from "./store.js";

/** Asks `txdom dev`, which keeps the translations in the catalogs. */
export class ServerStore implements Store {
  async ask<Name extends keyof Actions>(
    name: Name,
    request: RequestOf<Name>,
  ): Promise<ReplyOf<Name>> {
    const sent = fetch(EDITOR_PATH + name, { method: "POST", body: JSON.stringify(request) });
    const response = await sent.catch(() => {
      throw new Error("txdom dev does not answer. Start it again: what you typed is kept.");
    });
    if (!response.ok) throw new Error(await response.text());
    return (await response.json()) as ReplyOf<Name>;
  }

  call(call: Call): Answer {
    const request = new XMLHttpRequest();
    request.open("POST", `${EDITOR_PATH}call`, false);
    request.send(JSON.stringify({ call }));
    if (request.status !== 200) throw new Error(request.responseText);
    return JSON.parse(request.responseText) as Answer;
  }

  askedPage(): string {
    return location.href;
  }

  addressOf(page: URL): string {
    return page.href;
  }
}
