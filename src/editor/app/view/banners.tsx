import type { JSX } from "preact";
import { Icon } from "./icon.js";
import type { AppProps } from "./props.js";
import { Tokens } from "./tokens.js";

/** Shows what has failed, for as long as it is so. */
export function Banners({ review }: AppProps): JSX.Element {
  const { failures } = review.writer;
  const first = failures.at(0);
  const faults = [...new Set(review.workspace.faults.values())].filter(
    (fault) => fault !== first?.cause,
  );
  return (
    <div class="banners" role="alert">
      {faults.map((fault) => (
        <p key={fault} class="banner">
          <Icon name="alert" />
          {fault}
        </p>
      ))}
      {first && (
        <p class="banner">
          <Icon name="alert" />
          <span>
            Not saved:{" "}
            <q dir="auto">
              <Tokens tokens={first.row.coded.tokens} coded={first.row.coded} />
            </q>
            {failures.length > 1 && ` and ${failures.length - 1} more`}, as {first.cause}
          </span>
          <button class="link" onClick={() => void review.goBack({ ...first, key: first.row.key })}>
            Go back to it
          </button>
        </p>
      )}
    </div>
  );
}
