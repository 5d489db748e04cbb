/** What one entry of a PO file says. A change makes a new one, so the old can be compared. */
export interface POMessage {
  /** The translator's lines, each with its `#`. */
  readonly comments: readonly string[];
  /** The `#.` lines. */
  readonly notes: readonly string[];
  readonly references: readonly string[];
  readonly flags: readonly string[];
  /** `#| msgid`. */
  readonly previous: string | undefined;
  readonly msgctxt: string | undefined;
  readonly msgid: string;
  readonly msgid_plural: string | undefined;
  /** This has a text for each plural form, or a single text. */
  readonly msgstr: readonly string[];
}

export type Field = keyof POMessage;

/** The fields stand in the order that gettext writes them. */
export const EMPTY_MESSAGE: POMessage = {
  comments: [],
  notes: [],
  references: [],
  flags: [],
  previous: undefined,
  msgctxt: undefined,
  msgid: "",
  msgid_plural: undefined,
  msgstr: [""],
};

/** A stretch of an entry's text that gives one field, with the white space after it. */
export interface FieldText {
  field: Field;
  text: string;
}

/** An entry as it stands in the file. */
export interface Block {
  /** The blank lines before it. */
  lead: string;
  text: string;
  /** Comments at the file's end have no message, nor has an obsolete entry that cannot be read. */
  message: POMessage | undefined;
  isObsolete: boolean;
}

export function isHeader({ msgid, msgctxt }: POMessage): boolean {
  return !msgid && msgctxt === undefined;
}

/** gettext tells entries apart by this. */
export function identityOf({ msgctxt, msgid }: POMessage): string {
  return msgctxt === undefined ? msgid : `${msgctxt}\x04${msgid}`;
}
