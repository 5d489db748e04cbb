import type { JSX } from "preact";
import type { CodedString, Mark, Token } from "../../../translations/codes/model.js";
import { COUNT } from "../../../translations/codes/tokens.js";
import { diffWords } from "../text/diff.js";
import { labelOf } from "../text/marks.js";

interface Props {
  tokens: Token[];
  coded: CodedString;
}

export function Tokens({ tokens, coded }: Props): JSX.Element {
  return (
    <>
      {tokens.map((token) =>
        typeof token === "string" ? token : <Chip mark={token} coded={coded} />,
      )}
    </>
  );
}

export function Chip({ mark, coded }: { mark: Mark; coded: CodedString }): JSX.Element {
  const { id, type } = mark;
  const code = coded.codes.find((each) => each.id === id);
  const isVariable = code ? code.kind === "variable" : id === COUNT || id in coded.variables;
  const label = id === COUNT ? "number" : labelOf(code ?? { kind: "pair", name: id, shows: "" });
  const number = code || id === COUNT ? id : "";
  const role = { open: "start of ", close: "end of ", single: "" }[type];
  return (
    <span
      class={`chip ${type} ${isVariable ? "variable" : "tag"}`}
      role="img"
      aria-label={`${role}${label} ${code ? `(${id})` : ""}`.trim()}
      title={isVariable ? label : code?.markup}
      data-mark={JSON.stringify(mark)}
    >
      {number && <b>{number}</b>}
      {(type !== "close" || !number) && <bdi>{label}</bdi>}
    </span>
  );
}

/** Shows which words differ between two sentences. */
export function Difference({
  before,
  after,
}: Record<"before" | "after", CodedString>): JSX.Element {
  return (
    <span class="diff">
      {diffWords(before.tokens, after.tokens).map(({ change, tokens }) => {
        const words = <Tokens tokens={tokens} coded={change === "removed" ? before : after} />;
        return { same: words, removed: <del>{words}</del>, added: <ins>{words}</ins> }[change];
      })}
    </span>
  );
}
