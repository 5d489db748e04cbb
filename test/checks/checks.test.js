import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createPlaceholder } from "../../src/core/message/placeholder.ts";
import { Checker } from "../../src/translations/checks/checker.ts";
import { codeString } from "../../src/translations/codes/code-string.ts";
import { countWords } from "../../src/translations/progress.ts";

// The translations in this file are model-written.
const glossary = {
  keep: ["Acme Cloud", "Mozilla"],
  terms: {
    workspace: { es: "espacio de trabajo", de: "Arbeitsbereich", ja: "ワークスペース" },
    list: { ru: "список", fi: "luettelo" },
    book: { de: "Buch", ar: "كتاب" },
  },
};
const code = (string) => codeString(string, { plain: false, placeholder: "<<0>>" });

function findings(locale, source, text, { subject, ...settings } = {}) {
  const checker = new Checker({ locale, sourceLocale: "en", glossary, ...settings });
  return checker.findings({ subjectFor: () => ({ coded: code(source), ...subject }) }, text);
}

const namesOf = (...args) =>
  findings(...args).map(({ check, isSerious }) => (isSerious ? `${check}!` : check));

const FILES = (...forms) => `{0, plural, ${forms.map((form) => `${form} {# файл}`).join(" ")}}`;

test.each([
  ["number!", "es", "Refunds within 30 days.", "Reembolsos en 90 días."],
  ["number!", "es", "Refunds within 3 days.", "Reembolsos en 4 días."],
  ["number!", "es", "Refunds within 30 days.", "Reembolsos en días."],
  ["number!", "de", "It costs $1.50", "Es kostet 150 $"],
  ["number!", "de", "Needs version 1.5", "Braucht Version 5.1"],
  ["number!", "de", "Up to 1,000 seats", "Bis zu 100 Plätze"],
  ["number!", "de", "From 20 to 30 seats", "Von 20 bis 20 Plätzen"],
  ["number!", "ar", "Within 30 days", "خلال ٩٠ يومًا"],
  ["number!", "zh", "About 3 million users", "约500万用户"],
  ["number!", "de", '<a title="Save 20%">Offer</a>', '<a title="30 % sparen">Angebot</a>'],
  ["number!", "es", "We have 3 million users", "Tenemos 30 millones de usuarios"],
  ["number!", "es", "We have 2 billion users", "Tenemos 2 billones de usuarios"],
  ["number!", "es", "We have 2 million users", "Tenemos 2 usuarios"],
  ["number!", "de", "We have 2 million users", "Wir haben 200.000 Nutzer"],
  ["number!", "de", "We have 2 billion users", "Wir haben 2 Mio. Nutzer"],
  ["number!", "ja", "We have 20,000 users", "ユーザーは2000万人です"],
  ["number!", "zh", "About 3 million users", "约3万用户"],
  ["number!", "de", "Needs Python 3.10", "Braucht Python 3.1"],
  ["number!", "es", "In the 20th century", "En el siglo XIX"],
  ["address!", "es", "Visit acme.de today", "Visite acme.es hoy"],
  ["address!", "de", "See https://x.org/Café", "Siehe https://x.org/Cafés"],
  ["number!", "de", "Store it at -18 °C", "Bei 18 °C lagern"],
  ["number!", "de", "−5 is the lowest", "5 ist das Minimum"],
  ["number!", "de", "Balance: -$40", "Saldo: 40 $"],
  ["number!", "de", "Save 20% today", "Heute 20 € sparen"],
  ["number!", "fr", "Only $1,200", "Seulement 1\u202f200 €"],
  ["number!", "de", "Only $25 a month", "Nur 25 Euro im Monat"],
  ["number!", "es", "Only £25 a month", "Solo 25 dólares al mes"],
  ["number!", "de", "Only 25 euros", "Nur 25 $"],
  ["number!", "ja", "Only €25", "わずか￥２５"],
  ["number!", "de", "Step 2: pay $25", "Schritt: 25 € zahlen"],
  ["number", "de", "Sale: -20%", "Angebot: 20 %"],
  ["number", "de", "Shipping is free", "Der Versand ist ab 50 € frei"],
  ["number", "de", "Step 2: pay", "Schritt: bezahlen"],
  ["address!", "es", "Write to help@acme.example", "Escriba a ayuda@acme.example"],
  ["address!", "es", "See https://acme.com/pricing.", "Vea https://acme.com/precios."],
  ["address!", "es", "Visit acme.com today", "Visítenos hoy"],
  [
    "untranslated!",
    "es",
    "This whole sentence was never translated",
    "This whole sentence was never translated",
  ],
  ["untranslated", "de", "Getting Started", "Getting Started"],
  ["untranslated", "ja", "Save changes", "Save changes"],
  [
    "untranslated",
    "de",
    "Das ist gut. We ship to all of the world.",
    "Das ist schön. We ship to all of the world.",
  ],
  ["script!", "ru", "Your order has been shipped today.", "Ihre Bestellung wurde heute versandt."],
  ["script", "de", "Your order", "您的订单"],
  ["script", "sr-Latn", "Your order", "Ваша наруџбина"],
  ["glossary", "es", "Open your workspace.", "Abra su oficina."],
  ["glossary", "es", "Open your workspaces.", "Abra sus oficinas."],
  ["glossary", "es", "Open Acme Cloud.", "Abra Nube Acme."],
  ["cut-short!", "es", "Never delete the backup. It cannot be restored later.", "Borre."],
  [
    "cut-short",
    "es",
    "Never delete the backup, as it cannot be restored.",
    "Nunca borre la copia, porque no",
  ],
  ["loop!", "es", "Thanks for your order.", "Gracias por su pedido su pedido su pedido su pedido."],
  ["loop!", "zh", "Thanks", "谢谢你谢谢你谢谢你谢谢你谢谢你"],
  ["note!", "es", "Delete the file?", "TODO"],
  ["note!", "de", "Delete", "[translation needed]"],
  ["note!", "de", "Delete", "???"],
  ["note!", "de", "Delete", "Here is the translation: Löschen"],
  ["link!", "de", "Read <a>the terms</a> first", "Lies zuerst die Bedingungen<a></a>"],
  ["link!", "de", "Read <a>the terms</a> first", "Lies zuerst die Bedingungen<a> <b></b></a>"],
  ["link", "de", "Read <a>the terms</a> first", "Lies <a>die Bedingungen</a> <a>zuerst</a>"],
  ["plural", "ru", "<<0>> files", FILES("one", "other")],
  ["plural", "ru", "<<0>> files", FILES("=1", "few", "many", "other")],
])("finds %s in %s: %s → %s", (expected, locale, source, text) => {
  expect(namesOf(locale, source, text)).toEqual([expected]);
});

test.each([
  ["de", "Pay $1,234.50 now", "Jetzt 1.234,50 $ zahlen"],
  ["fr", "Pay $1,234.50 now", "Payez 1\u202f234,50 $"],
  ["de-CH", "12,000 seats", "12’000 Plätze"],
  ["hi", "100,000 seats", "१,००,००० सीटें"],
  ["ar", "Within 30 days, 2.5%", "خلال ٣٠ يومًا، ٢٫٥٪"],
  ["fa", "Since 2024", "از ۱۴۰۳"],
  ["ja", "Within 30 days", "３０日以内"],
  ["zh", "Within 30 days", "三十天内"],
  ["zh", "About 3 million users", "约300万用户"],
  ["zh", "About 3 million users", "约3百万用户"],
  ["zh", "From 2 to 3 million users", "200万至300万用户"],
  ["zh", "A file of 100 MB", "100兆的文件"],
  ["ja", "15,000 users", "1万5000人"],
  ["ja", "125 million users", "1億2千5百万人"],
  ["ko", "120 million users", "1억 2000만 명"],
  ["hi", "1.1 million users", "11 लाख उपयोगकर्ता"],
  ["hi", "2 million users", "2 मिलियन उपयोगकर्ता"],
  ["es", "1.5 billion users", "1500 millones de usuarios"],
  ["es", "2 billion users", "2 mil millones de usuarios"],
  ["pt-BR", "2 billion users", "2 bilhões de usuários"],
  ["de", "2 million to 3 million users", "2 bis 3 Millionen Nutzer"],
  ["ru", "With 2 million users", "С 2 миллионами пользователей"],
  ["sw", "2 million users", "Watumiaji milioni 2"],
  ["fr", "In the 21st century", "Au XXIe siècle"],
  ["es", "In the 19th century", "En el siglo XIX"],
  ["es", "See https://x.org/workspace", "Vea https://x.org/workspace"],
  ["ja", "On March 15, 2024", "2024年3月15日"],
  ["de", "On 12/24/2024", "Am 24.12.2024"],
  ["de", "On 2024-12-24", "Am 24.12.2024"],
  ["de", "Open 9:00 am to 5:30 pm", "Geöffnet von 9 bis 17.30 Uhr"],
  ["de", "In 2 steps, 24/7", "In zwei Schritten, rund um die Uhr"],
  ["de", "The 1990s", "Die 90er"],
  ["de", "Store it at -18 °C", "Bei –18 °C lagern"],
  ["de", "Store it at -18 °C", "Bei minus 18 °C lagern"],
  ["es", "Store it at -18 °C", "Guárdelo a 18 grados bajo cero"],
  ["zh", "Store it at -18 °C", "在零下18度保存"],
  ["ar", "Store it at -18 °C", "يحفظ عند 18- درجة"],
  ["de", "Balance: -$40", "Saldo: -40 $"],
  ["de", "Open 9 -17 and on COVID-19 days", "Geöffnet von 9 bis 17 und an Tagen mit COVID 19"],
  ["de", "Only $25 a month", "Nur 25 US-Dollar im Monat"],
  ["de", "Only $25 a month", "Nur 25 USD im Monat"],
  ["de", "Only 25 euros", "Nur 25 €"],
  ["de", "Only €25 in Europe", "Nur 25 Euro in Europa"],
  ["de", "Save 20% or $20", "20 $ oder 20 % sparen"],
  ["de", "Pay $15 20% later", "15 $ 20 % später zahlen"],
  ["tr", "Save 20% today", "Bugün %20 tasarruf edin"],
  ["ja", "Save 20% on ¥500", "￥500が20％引き"],
  ["ja", "Twenty people came in May", "5月に20人が来ました"],
  ["es", "Help around the clock", "Ayuda las 24 horas"],
  ["de", "For 5 miles", "Für 5 Meilen (8,05 km)"],
  ["fr", "The 1st prize", "Le premier prix"],
  ["ko", "See https://acme.com/a.", "https://acme.com/a를 보세요."],
  ["de", "The acme.com site", "Die acme.com-Seite"],
  ["de", "Blog", "Blog"],
  ["ja", "Visual Studio Code", "Visual Studio Code"],
  ["ja", "Acme Cloud", "Acme Cloud"],
  [
    "de",
    "<kbd>apt install the whole thing now</kbd>",
    "<kbd>apt install the whole thing now</kbd>",
  ],
  ["en-GB", "This is the same in both countries.", "This is the same in both countries."],
  ["ja", "Install Docker Desktop", "Docker Desktop をインストール"],
  ["sr", "Your order", "Vaša narudžbina"],
  ["es", "Your workspaces", "Sus espacios de trabajo"],
  ["de", "Workspace settings", "Teamarbeitsbereichseinstellungen"],
  ["de", "Two books", "Zwei Bücher"],
  ["ar", "Many books", "كتب كثيرة"],
  ["ru", "In the list", "В списке"],
  ["fi", "In the list of Acme Cloud", "Acme Cloudin luettelossa"],
  ["pl", "About Mozilla", "O Mozilli"],
  ["de", "Your Acme Cloud account", "Ihr Acme-Cloud-Konto"],
  ["zh", "Never delete the backup. It cannot be restored later.", "切勿删除备份。之后无法恢复。"],
  ["th", "Never delete the backup, as it cannot be restored.", "อย่าลบข้อมูลสำรองเพราะกู้คืนไม่ได้"],
  ["de", "Go, go, go, go!", "Los, los, los, los!"],
  ["ar", "<<0>>, <<1>>, <<2>>, <<3>> and <<4>>", "<<0>> و<<1>> و<<2>> و<<3>> و<<4>>"],
  ["es", "ALL", "TODO"],
  ["es", "All", "Todo"],
  ["de", "TODO", "TODO"],
  ["ja", "by <<0>>", "<<0>>"],
  ["de", '<a id="top"></a>Start', '<a id="top"></a>Anfang'],
  ["ru", "<<0>> files", FILES("one", "few", "many", "other")],
  ["fr", "<<0>> files", "{0, plural, one {# fichier} other {# fichiers}}"],
  ["de", "<<0>> files", "{0, plural, =1 {eine Datei} other {# Dateien}}"],
])("finds nothing in %s: %s → %s", (locale, source, text) => {
  expect(findings(locale, source, text)).toEqual([]);
});

test("any number may be written as the locale writes it, and no other may stand for it", async () => {
  const locales = ["de", "fr", "de-CH", "hi-u-nu-deva", "ar-EG", "fa", "bn", "my", "es", "pl"];
  const amount = fc.integer({ min: 1300, max: 2e9 }).map((cents) => cents / 100);
  const property = fc.property(fc.constantFrom(...locales), amount, (locale, number) => {
    const check = (shown) =>
      namesOf(locale, `$${number.toLocaleString("en")}`, `${shown.toLocaleString(locale)} $`);
    expect(check(number)).toEqual([]);
    expect(check(number + 1)).toEqual(["number!"]);
  });
  await fc.assert(property, { seed: 22, numRuns: 300 });
});

test("a large number may have the locale's words, and ten times as much may not", async () => {
  const locales = ["de", "fr", "es", "pt", "pt-PT", "ru", "pl", "tr", "ja", "zh", "ko", "hi", "vi"];
  const amount = fc
    .tuple(fc.integer({ min: 13, max: 99 }), fc.integer({ min: 5, max: 9 }))
    .map(([digits, zeros]) => digits * 10 ** zeros);
  const inWords = (locale, number) =>
    number.toLocaleString(locale, { notation: "compact", compactDisplay: "long" });
  const property = fc.property(fc.constantFrom(...locales), amount, (locale, number) => {
    const check = (shown) => namesOf(locale, inWords("en", number), inWords(locale, shown));
    expect(check(number)).toEqual([]);
    expect(check(number * 10)).toEqual(["number!"]);
  });
  await fc.assert(property, { seed: 22, numRuns: 300 });
});

test("a changed magnitude is told with both values", () => {
  expect(findings("fr", "Over 8 billion users", "Plus de 8 billions d’usagers")[0].message).toBe(
    "8 billion (8,000,000,000) became 8 billions (8,000,000,000,000)",
  );
});

test("a glossary may write its accents as characters of their own", () => {
  const [name, term] = ["Café Olé", "résumé"].map((words) => words.normalize("NFD"));
  const own = { glossary: { keep: [name], terms: { [term]: { de: "Lebenslauf" } } } };
  expect(namesOf("de", "Your résumé at Café Olé", "Ihr Lebenslauf im Café Olé", own)).toEqual([]);
  expect(namesOf("de", "Your résumé", "Ihre Vita", own)).toEqual(["glossary"]);
  expect(namesOf("de", "At Café Olé", "Im Kaffeehaus", own)).toEqual(["glossary"]);
});

test("a copy is no finding in a listing, nor on a page that is in the locale's language", () => {
  const copy = "This whole sentence was never translated";
  const check = (options) => namesOf("de", copy, copy, options);
  expect(check({ subject: { isPreformatted: true } })).toEqual([]);
  expect(check({ subject: { lang: "de" } })).toEqual([]);
  expect(check({ subject: { lang: "de" }, isSourceFixed: true })).toEqual(["untranslated!"]);
});

test("finds a copy of a source that is not English", () => {
  const check = (sourceLocale, copy) => namesOf("en", copy, copy, { sourceLocale });
  expect(check("fr", "Cette phrase n’a jamais été traduite")).toEqual(["untranslated!"]);
  expect(check("ja", "この文は翻訳されていません")).toEqual(["untranslated"]);
});

test("the limit holds for the longest form, and for a number with a style", () => {
  const subject = { limit: 7 };
  const plural = "{0, plural, one {# Datei} other {# Dateien}}";
  expect(findings("de", "<<0>> files", plural, { subject })).toEqual([
    { check: "too-long", message: "it shows 8 characters, and the limit is 7", isSerious: false },
  ]);
  expect(namesOf("de", "<<0>> done", "{0, number, percent} erledigt", { subject })).toEqual([
    "too-long",
  ]);
});

test("a check can be turned off", () => {
  expect(namesOf("es", "30 workspaces", "90 oficinas")).toEqual(["number!", "glossary"]);
  expect(namesOf("es", "30 workspaces", "90 oficinas", { skipChecks: ["number"] })).toEqual([
    "glossary",
  ]);
});

describe("two labels with one translation", () => {
  const flagged = (...labels) => {
    const all = labels.map(([string, path]) => ({ string, text: "Guardar", places: [{ path }] }));
    const found = new Checker({ locale: "es", sourceLocale: "en" }).sameLabels(all);
    return [...found.keys()].map(({ string }) => string);
  };

  test("are a finding on one page", () => {
    expect(flagged(["Save", "a"], ["Cancel", "a"])).toEqual(["Cancel"]);
    expect(flagged(["Save", "a"], ["Cancel", "b"])).toEqual([]);
  });

  test("are none if they say the same", () => {
    expect(flagged(["Save", "a"], ["SAVE…", "a"], ["Saves", "a"])).toEqual([]);
    expect(flagged(["Log in", "a"], ["Login", "a"])).toEqual([]);
    expect(flagged(["4.1. Mail", "a"], ["4.1.&nbsp;Mail", "a"])).toEqual([]);
  });
});

test("lists the terms that a string has", () => {
  const checker = new Checker({ locale: "de-AT", sourceLocale: "en", glossary });
  expect(checker.terms(code('Workspaces in <a title="Acme Cloud">a bookshop</a>'))).toEqual([
    { term: "workspace", translation: "Arbeitsbereich" },
    { term: "Acme Cloud", translation: "Acme Cloud" },
  ]);
});

test.each([
  ["Fish &amp; chips, 3&nbsp;times", 4],
  ['Read <a href="<<0>>" title="The news">this</a> <<1>>', 4],
  ["Un<b>believ</b>able<br>news", 2],
  ["日本語 text", 4],
])("%s has %i words", (string, count) => {
  expect(countWords(string, createPlaceholder("<<0>>"))).toBe(count);
});
