import type { Settings } from "../../core/segment/options.js";
import { enter } from "../../core/segment/scope.js";
import type { Segment } from "../../core/segment/segment.js";
import { groupByKey, type KeyedSegments, toStringsJSON } from "../../core/segment/strings.js";
import { Walk } from "../../core/segment/walk.js";
import type { PageNode } from "../../core/tree/node.js";
import { attributeValue, isNonBlankText, textNodesIn } from "../../core/tree/query.js";
import { Role } from "../../core/tree/roles.js";
import { Attachment } from "../../hosts/dom/attachment.js";
import { Observer } from "../../hosts/dom/observer.js";
import { findFilledSlot, withEmpty } from "../../hosts/dom/slots.js";
import type { Sighting } from "./protocol.js";

/** The page is read this soon after a change, which catches a brief "Saving…". */
const READ_AFTER_MS = 20;
const TAG_ATTRIBUTES = /(?<=<[a-z][\w-]*)\s(?:"[^"]*"|[^">])*/gi;

class WatchedAttachment extends Attachment {
  onChange: (() => void) | undefined;

  override update(records: MutationRecord[]): void {
    super.update(records);
    this.onChange?.();
  }
}

/** Notes every string that shows in the page, as the runtime would look it up. It writes nothing. */
export class Sightings {
  /** The time of the page's last change. */
  changedAt = 0;
  readonly #settings: Settings;
  readonly #attachment: WatchedAttachment;
  readonly #observer: Observer;
  /** Each text node's last string is under "", and each element's under its attributes' names. */
  readonly #shown = new WeakMap<PageNode, Map<string, string>>();
  readonly #firstRead = new WeakMap<PageNode, { text: string; key: string }>();
  #noted: Sighting[] = [];
  #isDue = false;

  constructor(settings: Settings) {
    this.#settings = settings;
    this.#attachment = new WatchedAttachment(settings);
    this.#observer = new Observer(this.#attachment);
  }

  watch(): void {
    this.#observer.around(() => this.#attachment.attach(document, document));
    this.#observer.start();
    this.#read(false);
    this.#attachment.onChange = () => {
      this.changedAt = performance.now();
      if (!this.#isDue) setTimeout(() => this.#read(true), READ_AFTER_MS);
      this.#isDue = true;
    };
  }

  /** Notes a text that the browser shows for the page, such as an alert's. */
  noteMessage(text: string): void {
    const paragraph = document.createElement("p");
    paragraph.textContent = text;
    const attachment = new Attachment(this.#settings);
    attachment.attach(document, paragraph);
    this.#note(attachment.groups(), true);
  }

  /** Tells whether a string that has not been taken yet has a number in it. */
  hasNewNumber(): boolean {
    return this.#noted.some(({ words }) => /\p{Nd}/u.test(words));
  }

  take(): Sighting[] {
    this.#read(true);
    return this.#noted.splice(0);
  }

  #read(isLate: boolean): void {
    const groups = this.#observer.around(() => this.#attachment.groups());
    this.#isDue = false;
    this.#note(groups, isLate);
  }

  #note(groups: KeyedSegments, isLate: boolean): void {
    for (const [key, segments] of groups) {
      const fresh = segments.filter((each) => this.#isNew(each));
      const segment = fresh.filter((each) => !this.#noteSlots(each)).at(0);
      // What a script writes into a `pre` is code, or a program's output.
      if (!segment || (!segment.attribute && segment.scope.mode & Role.Preformatted)) continue;
      const { string, meta } = toStringsJSON(new Map([[key, segments]]))[key];
      const place = `${nameOf(segment.owner.parent)} ${nameOf(segment.owner)}`;
      const madeOf = this.#formerKeysOf(segment);
      this.#noted.push({ key, string, meta, place, words: wordsOf(segment), isLate, madeOf });
      for (const node of fresh.flatMap(textsOf)) {
        if (!this.#firstRead.has(node)) this.#firstRead.set(node, { text: node.text, key });
      }
    }
  }

  /** The runtime translates what a script puts into a slot on its own, so only that is noted. */
  #noteSlots(segment: Segment): boolean {
    const slot = findFilledSlot(segment);
    if (!slot) return false;
    const walk = new Walk(this.#settings);
    walk.visitChildren(slot, slot.children, enter(segment.scope, slot));
    this.#note(groupByKey(walk, this.#settings), true);
    withEmpty(slot, () => this.#noteSlots(segment));
    return true;
  }

  #formerKeysOf(segment: Segment): string[] | undefined {
    const texts = textsOf(segment);
    const keys = texts.flatMap((node) => {
      const first = this.#firstRead.get(node);
      return first?.text === node.text ? first.key : [];
    });
    return keys.length && keys.length === texts.length ? keys : undefined;
  }

  /** A sentence keeps its translation when only its tags' attributes change, so that is no news. */
  #isNew({ owner, run, attributeName = "", string }: Segment): boolean {
    const node = run.at(0) ?? owner;
    const shown = this.#shown.get(node) ?? new Map<string, string>();
    const [before, now] = [shown.get(attributeName), string.replace(TAG_ATTRIBUTES, "")];
    this.#shown.set(node, shown.set(attributeName, now));
    return before !== now;
  }
}

function nameOf(node: PageNode | undefined): string {
  return node ? `${node.name}.${attributeValue(node, "class") ?? ""}` : "";
}

function textsOf({ run }: Segment): PageNode[] {
  return run.flatMap(textNodesIn).filter(isNonBlankText);
}

function wordsOf(segment: Segment): string {
  const { attribute } = segment;
  const texts = attribute ? [attribute.value ?? ""] : textsOf(segment).map(({ text }) => text);
  return texts.map((text) => text.trim()).reduce((a, b) => (b.length > a.length ? b : a), "");
}
