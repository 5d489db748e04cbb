import type { ComponentChildren, JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import type { Counts } from "../../protocol.js";
import { foldText } from "../../site/search-text.js";
import { Icon } from "./icon.js";
import { percentOf, ProgressBar } from "./status.js";

const SEARCH_FROM = 10;
const MAX_SHOWN = 200;
const STEPS: Partial<Record<string, number>> = { ArrowDown: 1, ArrowUp: -1 };

interface MenuItem {
  id: string;
  name: string;
  note?: string;
  counts: Counts | undefined;
}

interface Props {
  id: string;
  title: string;
  items: MenuItem[];
  current: string | undefined;
  onChoose: (id: string) => void;
  children: ComponentChildren;
}

/** A choice among pages or locales, with the progress of each. */
export function Menu({ id, title, items, current, onChoose, children }: Props): JSX.Element {
  const popover = useRef<HTMLDivElement>(null);
  const [query, setQuery] = useState("");
  const found = items.filter(({ name }) => foldText(name).includes(foldText(query)));
  const hasSearch = items.length >= SEARCH_FROM;

  function choose(item: MenuItem): void {
    popover.current?.hidePopover();
    setQuery("");
    onChoose(item.id);
  }

  function press(event: KeyboardEvent): void {
    const stops = [...(popover.current?.querySelectorAll<HTMLElement>("input, button") ?? [])];
    const step = STEPS[event.key];
    const isSearching = event.target instanceof HTMLInputElement;
    if (step) stops[stops.indexOf(event.target as HTMLElement) + step]?.focus();
    else if (event.key === "Enter" && isSearching && found.length) choose(found[0]);
    else return;
    event.preventDefault();
  }

  return (
    <>
      <button class="select" popovertarget={id} aria-haspopup="dialog">
        {children}
        <Icon name="down" />
      </button>
      <div
        id={id}
        ref={popover}
        class="menu"
        popover="auto"
        role="dialog"
        aria-label={title}
        onKeyDown={press}
      >
        <h2>{title}</h2>
        {hasSearch && (
          <label class="search">
            <Icon name="search" />
            <input
              type="search"
              aria-label="Find by name"
              placeholder="Find by name"
              autofocus
              value={query}
              onInput={(event) => setQuery(event.currentTarget.value)}
            />
          </label>
        )}
        <ul>
          {found.slice(0, MAX_SHOWN).map((item) => (
            <li key={item.id}>
              <button
                aria-current={item.id === current}
                autofocus={!hasSearch && item.id === current}
                onClick={() => choose(item)}
              >
                <span class="name">
                  {item.name} <small>{item.note}</small>
                </span>
                {item.counts && <ProgressBar counts={item.counts} />}
                <span class="percent">{item.counts && percentOf(item.counts)}</span>
              </button>
            </li>
          ))}
        </ul>
        {found.length > MAX_SHOWN && (
          <p>Type a name to find the other {found.length - MAX_SHOWN}.</p>
        )}
        {!found.length && <p>{query ? "Nothing has this name." : "Reading the site…"}</p>}
      </div>
    </>
  );
}
