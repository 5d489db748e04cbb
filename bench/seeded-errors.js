const MARKUP = /(<<\d+>>|<(?:<<\d+>>|[^<>])*>|&\w+;)/;
const NUMBER = /\d+(?:[.,]\d+)*/g;
const ADDRESS = /https?:\/\/[\w./-]*\w|[\w.-]+@[\w.-]+\.[a-z]+/g;
const LINK = /(<a (?:<<\d+>>|[^<>])*href(?:<<\d+>>|[^<>])*>)([^<]+)<\/a>/;
const NOTES = ["TODO", "FIXME", "TODO: translate", "???", "[translation needed]", "xxx", "TBD"];

/** The glossary of the benchmark, which is model-written. */
export const GLOSSARY = {
  keep: ["Falcot"],
  terms: {
    package: {
      ar: "حزمة",
      ca: "paquet",
      cs: "balíček",
      de: "Paket",
      es: "paquete",
      fa: "بسته",
      fr: "paquet",
      id: "paket",
      it: "pacchetto",
      ja: "パッケージ",
      nb: "pakke",
      pt: "pacote",
      ru: "пакет",
      tr: "paket",
      vi: "gói",
    },
  },
};

export const wordsOf = (string) =>
  string
    .split(MARKUP)
    .filter((_, at) => at % 2 === 0)
    .join("");

/** Changes the words of a string, and leaves its markup. */
const editWords = (string, edit) =>
  string
    .split(MARKUP)
    .map((part, at) => (at % 2 ? part : edit(part)))
    .join("");

function replaceOnce(string, pattern, old, replacement) {
  let isDone = false;
  return editWords(string, (words) =>
    words.replace(pattern, (found) => {
      if (isDone || found !== old) return found;
      isDone = true;
      return replacement;
    }),
  );
}

/** One of the things that both texts have. */
function pickShared(pattern, { source, text, pick }) {
  const wanted = wordsOf(source).match(pattern) ?? [];
  return pick((wordsOf(text).match(pattern) ?? []).filter((each) => wanted.includes(each)));
}

const segmenter = new Intl.Segmenter("en", { granularity: "word" });
const piecesOf = (text) => Array.from(segmenter.segment(text), ({ segment }) => segment);
const sentencesOf = (text) => text.split(/(?<=[.!?؟] (?=\P{Ll})|。(?=.))/u);
const isPlain = (text) => !MARKUP.test(text);

/**
 * Each makes one error in a translation, or gives nothing where it cannot. They are made for what a
 * translator or a machine gets wrong, and not for what the checks can see.
 */
export const ERRORS = {
  "A changed number": (pair) => {
    const number = pickShared(NUMBER, pair);
    const other = (digit) => (Number(digit) + pair.pick([1, 2, 3, 4, 5, 6, 7, 8, 9])) % 10;
    return number && replaceOnce(pair.text, NUMBER, number, number.replace(/\d$/, other));
  },
  "A lost number": (pair) => {
    const number = pickShared(NUMBER, pair);
    return number && replaceOnce(pair.text, NUMBER, number, "");
  },
  "A changed or lost address": (pair) => {
    const address = pickShared(ADDRESS, pair);
    const changed = address?.replace(/\w(?=\w*\.\w)/, (letter) => (letter === "x" ? "y" : "x"));
    return address && replaceOnce(pair.text, ADDRESS, address, pair.pick([changed, ""]));
  },
  "The source, copied": ({ source }) => source,
  "The last sentence left in English": ({ source, text }) => {
    const [english, own] = [source, text].map(sentencesOf);
    if (english.length < 2 || own.length !== english.length) return undefined;
    return isPlain(english.at(-1) + own.at(-1)) && [...own.slice(0, -1), english.at(-1)].join("");
  },
  "Another language's script": ({ inOtherScript }) => inOtherScript,
  "A name or term that is not kept": ({ source, text, locale }) => {
    const term = GLOSSARY.terms.package[locale.split("-")[0]];
    const [english, own, other] = source.includes("Falcot")
      ? ["Falcot", "Falcot", "Halcón"]
      : ["package", term, [...(term ?? "")].reverse().join("")];
    if (!own || !RegExp(`\\b${english}s?\\b`).test(wordsOf(source))) return undefined;
    return editWords(text, (words) => words.replace(RegExp(own, "gi"), other));
  },
  "Cut to 20–60%": ({ source, text, pick }) => {
    if (!isPlain(text) || wordsOf(source).split(" ").length < 5) return undefined;
    const pieces = piecesOf(text);
    return pieces
      .slice(0, Math.ceil(pieces.length * pick([0.2, 0.3, 0.4, 0.5, 0.6])))
      .join("")
      .trim();
  },
  "A loop": ({ text, pick }) => {
    const words = pick(
      text.split(MARKUP).filter((part, at) => !(at % 2) && /\p{L}{2}/u.test(part)),
    );
    if (!words) return undefined;
    const pieces = piecesOf(words);
    const start = pick([...pieces.keys()].filter((at) => /\p{L}/u.test(pieces[at])));
    const unit = pieces.slice(start, start + pick([2, 4, 6, 8])).join("");
    pieces[start] = unit.repeat(pick([3, 4, 6, 10])) + pieces[start];
    return editWords(text, (part) => (part === words ? pieces.join("") : part));
  },
  "Only a note": ({ text, pick }) => isPlain(text) && pick(NOTES),
  "An empty or doubled link": ({ text, pick }) => text.replace(LINK, pick(["$2$1</a>", "$& $&"])),
};
