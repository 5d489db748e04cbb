import { maximize } from "../../core/locale/tag.js";
import { doubtful, serious, type Verdict } from "./finding.js";
import { type Context, quote, VARIABLE, type Wording } from "./wording.js";

/** A shorter source may well have a translation of one word. */
const MIN_SOURCE_SIZE = 30;
/** Below these shares of the source's size, a translation is doubted, or cannot be whole. */
const SHORT = 0.45;
const SHORT_AND_UNFINISHED = 0.85;
const FAR_TOO_SHORT = 0.25;
const MIN_SERIOUS_SIZE = 40;

/** Scripts that leave out vowels, or join them to consonants, say the same in fewer letters. */
const SCRIPT_DENSITY: Partial<Record<string, number>> = { Arab: 1.15, Hebr: 1.3, Ethi: 1.6 };

/** How many Latin letters one character of these scripts is worth. */
const [KANA, HAN, HANGUL] = [1.5, 3.2, 2.3];
const EAST_ASIAN = /[\u3040-\ud7af]/;

const SENTENCE_END = /[\p{Sentence_Terminal}:：;；؛…][\p{P}\s\p{Cf}]*$/u;
const SENTENCE_BREAK = /[.!?]\s+[\p{Lu}\p{Lo}¿¡]|[。！？।؟](?!\s*$)/gu;
/** These scripts end a sentence with no mark. */
const UNPUNCTUATED = /[\p{sc=Thai}\p{sc=Laoo}\p{sc=Tibt}]/u;

const MARKER =
  /^[\W_]*(?:TODO|TBD|TBC|FIXME|XXX+|WIP|N\/A|#N\/A|#VALUE!|#REF!|#NAME\?)(?:\s*[:\-–].*|[\W_]*)$/;
const REMARK =
  /^[\W_]*(?:tbd|fixme|xxx+|to do|undefined|\[object Object\]|untranslated|not translated|translate(?: me| this)?|(?:needs?|missing|no|pending) translation|translation (?:needed|missing|pending|here)|to be translated|same as (?:above|source|english)|lorem ipsum.*)[^\p{L}\p{N}]*$/iu;
const CHATTER =
  /^(?:(?:sure|certainly)[,!.] )?(?:here(?: is|'s) (?:the|your|a) (?:\w+ )?translation|as an AI\b|I(?:'m| am) sorry, (?:but )?I\b|I (?:cannot|can't) (?:translate|help|assist))/i;

const MAX_LABEL_SIZE = 24;
/** A label's translation may have twice its size, and this many letters more. */
const MAX_GROWTH = 30;
const ECHO = /^(\p{L}{3,})\P{L}*\s\1\P{L}*$/iu;

/** Finds a translation that says much less than its source. */
export function checkCutShort(
  source: Wording,
  target: Wording,
  { locale, sourceLocale, when }: Context,
): Verdict | undefined {
  // A form for one value, such as "=0", may say something other than the source.
  if (when.some(({ kind, selector }) => kind === "select" || selector[0] === "=")) return undefined;
  const whole = sizeOf(source.prose, sourceLocale);
  if (whole < MIN_SOURCE_SIZE) return undefined;
  const share = sizeOf(target.prose, locale) / whole;
  if (share >= SHORT_AND_UNFINISHED) return undefined;
  const size = `it is about ${Math.round(100 * share)}% as long as the source`;
  if (share < SHORT)
    return { message: size, isSerious: share < FAR_TOO_SHORT && whole >= MIN_SERIOUS_SIZE };
  if (UNPUNCTUATED.test(target.prose)) return undefined;
  if (SENTENCE_END.test(source.prose) && !SENTENCE_END.test(target.prose.replaceAll(VARIABLE, "")))
    return doubtful(`${size}, and stops in mid-sentence`);
  const [wanted, found] = [source, target].map(
    ({ prose }) => prose.match(SENTENCE_BREAK)?.length ?? 0,
  );
  return found < wanted && share < 0.62 ? doubtful(`${size}, and has fewer sentences`) : undefined;
}

/** Finds a label that became a sentence, or was said twice. Small models do both for want of context. */
export function checkInvented(
  source: Wording,
  target: Wording,
  { locale, sourceLocale }: Context,
): Verdict | undefined {
  const size = sizeOf(source.text, sourceLocale);
  // An abbreviation may well be spelled out.
  if (size > MAX_LABEL_SIZE || source.words.length > 2 || /\p{Lu}{2}/u.test(source.text))
    return undefined;
  if (sizeOf(target.text, locale) > 2 * size + MAX_GROWTH)
    return serious(`${quote(target.text)} says far more than the label ${quote(source.text)}`);
  return ECHO.test(target.text) && !ECHO.test(source.text)
    ? doubtful(`${quote(target.text)} says the label twice`)
    : undefined;
}

/** About how many Latin letters it would take to say as much. */
function sizeOf(text: string, locale: string): number {
  let size = text.length;
  for (let at = text.search(EAST_ASIAN); at >= 0 && at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= 0x3040 && code < 0x3100) size += KANA - 1;
    else if (code >= 0x3400 && code < 0xa000) size += HAN - 1;
    else if (code >= 0xac00 && code < 0xd7b0) size += HANGUL - 1;
  }
  return size * (SCRIPT_DENSITY[maximize(locale)?.script ?? ""] ?? 1);
}

/** Finds a remark that stands where the translation should. */
export function checkNote(
  source: Wording,
  target: Wording,
  { locale }: Context,
): Verdict | undefined {
  const text = target.text.replaceAll(VARIABLE, "").trim();
  if (!/[\p{L}\p{N}]/u.test(text)) {
    const hasOnlyCodes = !text && target.tokens.some((token) => typeof token !== "string");
    const isLost = source.words.length > (hasOnlyCodes || /^\?+$/.test(text) ? 0 : 2);
    // A language may do without the word beside a variable, as in "by <1/>".
    if (!isLost || (target.text.includes(VARIABLE) && source.words.length < 3)) return undefined;
    return serious("it has no words");
  }
  const pattern = [MARKER, REMARK, CHATTER].find((each) => each.test(text));
  if (!pattern || pattern.test(source.text.trim())) return undefined;
  if (pattern === CHATTER ? locale.startsWith("en") : isWordOfItsOwn(text, source, locale))
    return undefined;
  return serious(`${quote(text)} is a note, and no translation`);
}

/** "TODO" is Spanish for "ALL", "N/A" shortens a few words, and English may well say "Translate". */
function isWordOfItsOwn(text: string, source: Wording, locale: string): boolean {
  if (source.text.toLowerCase().includes(text.toLowerCase())) return true;
  if (/^TODO/.test(text)) return /^(es|gl|pt)\b/.test(locale) && !/\p{Ll}/u.test(source.text);
  return source.words.length < 4 && (text === "N/A" || /^en\b/.test(locale));
}
