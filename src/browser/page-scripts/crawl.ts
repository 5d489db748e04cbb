// The script that `extract --crawl` runs in each page, before the page's own. No site gets it.

import { createSettings } from "../../core/segment/options.js";
import { hearMessages, holdPage, hurryTimers, pause } from "../crawl/confinement.js";
import { Controls, isTypedInto, noteListeners, operate, searchPages } from "../crawl/controls.js";
import { CALL_PATH, type CrawledPage, type PageOrders } from "../crawl/protocol.js";
import { Sightings } from "../crawl/sightings.js";
import { whenHydrated, whenParsed } from "../hydration.js";
import { type Answer, type Call, optionsOf } from "../remote-options.js";

/** The crawl wraps this script in a function that has this parameter. */
declare const orders: PageOrders;

/** A page has settled when it has not changed for this long. */
const QUIET_MS = 60;
/** An animated page never settles. */
const MAX_SETTLING_MS = 400;
/** A search waits about this long for the next key. */
const DEBOUNCE_MS = 400;
const MAX_SCROLLS = 20;

const answers = new Map<string, Answer>();

/** The segmenter cannot wait, so the request is synchronous. */
function ask(call: Call): Answer {
  const body = JSON.stringify(call);
  let answer = answers.get(body);
  if (!answer) {
    const request = new XMLHttpRequest();
    request.open("POST", location.origin + CALL_PATH, false);
    request.send(body);
    answer = JSON.parse(request.responseText) as Answer;
    answers.set(body, answer);
  }
  return answer;
}

function start(): CrawledPage {
  const sightings = new Sightings({ ...createSettings(optionsOf(orders, ask)), warn() {} });
  const controls = new Controls(orders.isBackwards);
  const timeLeft = hurryTimers();
  noteListeners();
  hearMessages((text) => sightings.noteMessage(text));
  const watching = whenParsed().then(() => sightings.watch());

  async function settle(): Promise<void> {
    const deadline = performance.now() + MAX_SETTLING_MS;
    do await pause(QUIET_MS);
    while (performance.now() < Math.min(sightings.changedAt + QUIET_MS, deadline));
  }

  return {
    async ready() {
      await watching;
      await whenHydrated();
    },
    async scroll() {
      const { scrollHeight } = document.documentElement;
      const step = Math.max(innerHeight, scrollHeight / MAX_SCROLLS);
      for (let top = step; top < scrollHeight; top += step) {
        scrollTo({ top, behavior: "instant" });
        await pause(QUIET_MS);
      }
      // Some buttons show only while the visitor scrolls up.
      scrollBy({ top: -innerHeight / 4, behavior: "instant" });
      await settle();
    },
    async work() {
      const control = controls.next();
      if (!control) return false;
      operate(control);
      if (isTypedInto(control)) await pause(DEBOUNCE_MS);
      await settle();
      // A second click shows whether that number is a count.
      if (sightings.hasNewNumber() && control.isConnected && !control.ariaExpanded) {
        operate(control);
        await settle();
      }
      // Many forms check a field when the visitor leaves it.
      if (isTypedInto(control) && control.form?.querySelector("[type=submit], button:not([type])"))
        control.blur();
      return true;
    },
    linger: () => pause(timeLeft()).then(settle),
    take: () => sightings.take(),
    inlineScripts: () => [
      ...[...document.scripts].flatMap(({ type, text }) => (type.includes("json") ? [] : text)),
      ...[...document.querySelectorAll("[onclick]")].map(
        (each) => `${each.getAttribute("onclick")}`,
      ),
    ],
    searchPages,
  };
}

holdPage();
if (window === top) Object.assign(window, { txdomCrawl: start() });
