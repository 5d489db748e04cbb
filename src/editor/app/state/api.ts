import type { Actions, Answer, Call, ReplyOf, RequestOf } from "../../protocol.js";
import { EDITOR_PATH } from "../../protocol.js";

export async function ask<Name extends keyof Actions>(
  name: Name,
  request: RequestOf<Name>,
): Promise<ReplyOf<Name>> {
  const sent = fetch(EDITOR_PATH + name, { method: "POST", body: JSON.stringify(request) });
  const response = await sent.catch(() => {
    throw new Error("txdom dev does not answer. Start it again: what you typed stays in this tab.");
  });
  if (!response.ok) throw new Error(await response.text());
  return (await response.json()) as ReplyOf<Name>;
}

/** The results of the options that are functions. */
export class Answers {
  readonly #known = new Map<string, Answer>();

  learn(answers: [Call, Answer][]): void {
    for (const [call, answer] of answers) this.#known.set(JSON.stringify(call), answer);
  }

  /** The segmenter cannot wait, so a call that is not known yet blocks until the server answers. */
  get(call: Call): Answer {
    const known = this.#known.get(JSON.stringify(call));
    if (known) return known;
    const request = new XMLHttpRequest();
    request.open("POST", `${EDITOR_PATH}call`, false);
    request.send(JSON.stringify({ call }));
    if (request.status !== 200) throw new Error(request.responseText);
    const answer = JSON.parse(request.responseText) as Answer;
    this.learn([[call, answer]]);
    return answer;
  }
}
