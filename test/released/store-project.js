// Plays a project's history with a release, so that the release itself writes each stored file.
// A translation is its source after a word that tells who wrote it.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { stringify } from "csv-stringify/sync";

/** By locale, the format of its catalog and the flags of the export that is out with translators. */
const LOCALES = {
  de: ["json", "--format xliff --all"],
  nl: ["po", "--format xliff2 --all"],
  sv: ["json", "--format csv --all"],
  cs: ["po", "--format xliff --plurals"],
  sk: ["json", "--format xliff2 --plurals --all"],
  pl: ["po", "--format csv --plurals --all"],
};

/** Translators leave these as they went out: a draft, and a string that has no translation. */
const UNTOUCHED = /scones|Nobody/;

function fillSheet(text, translate) {
  const rows = parse(text, { bom: true, columns: true });
  for (const [index, row] of rows.entries())
    row.translation = translate(row.source.replace(/^'/, ""), index) ?? row.translation;
  return stringify(rows, { bom: true, header: true, quoted: true });
}

/** Replaces each target, and leaves the states as OmegaT does. */
function fillXliff(text, translate) {
  let index = 0;
  const unit = /<source>(.*)<\/source>(?:\s*(<target[^>]*>).*<\/target>)?/g;
  return text.replace(unit, (whole, source, start = "<target>") => {
    const target = translate(source, index++);
    return target ? `<source>${source}</source>${start}${target}</target>` : whole;
  });
}

/** Gives the string with a number gettext's own plural forms, as a PO editor would. */
function withGettextPlural(po) {
  const rule = "n==1 ? 0 : n%10>=2 && n%10<=4 && (n%100<12 || n%100>14) ? 1 : 2";
  const forms = [0, 1, 2].map((index) => `msgstr[${index}] ""`).join("\n");
  return po
    .replace('"MIME-Version', `"Plural-Forms: nplurals=3; plural=(${rule});\\n"\n$&`)
    .replace(/msgid (".* cups")\nmsgstr ""/, `msgid $1\nmsgid_plural $1\n${forms}`);
}

export function storeProject({ at, txdom, succeed }) {
  const read = (path) => readFileSync(at(path), "utf8");
  const edit = (path, change) => writeFileSync(at(path), change(read(path)));
  const page = read("site/index.html");

  // A person translates an earlier page, so that the present one has outdated texts.
  edit("site/index.html", (html) => html.replaceAll("weekdays", "Mondays"));
  for (const [locale, [format]] of Object.entries(LOCALES))
    succeed(`extract --locales ${locale} --format ${format}`);
  edit("locales/pl.po", withGettextPlural);
  succeed("export --to first --format csv --plurals");
  for (const locale of Object.keys(LOCALES)) {
    // The export of cs has only what is missing, and its plural must be among that.
    const isLeft = (source) => UNTOUCHED.test(source) || (locale === "cs" && /cups/.test(source));
    const byPerson = (source, index) => (isLeft(source) ? undefined : `Person ${index}: ${source}`);
    edit(`first/${locale}.csv`, (text) => fillSheet(text, byPerson));
  }
  succeed("import first");
  edit("locales/nl.po", (text) =>
    text.replace(/^#: .*\nmsgid "The Kettle"/m, "# The shop's name\n$&"),
  );
  edit("site/index.html", () => page);
  succeed("extract");
  // The engine drafts a missing string and an outdated one, and fails on the others.
  txdom("translate");

  for (const [locale, [, flags]] of Object.entries(LOCALES))
    succeed(`export --to returned --locales ${locale} ${flags}`);
  mkdirSync(at("faulty"));
  // Without lean keys, an attribute inside a sentence has a unit with another kind of id.
  succeed("export site --config strings.config.mjs --catalogs faulty --to returned --locales da");
  const byAgency = (source, index) =>
    UNTOUCHED.test(source) ? undefined : `Agency ${index}: ${source}`;
  for (const name of readdirSync(at("returned")))
    edit(`returned/${name}`, (text) =>
      (name.endsWith(".csv") ? fillSheet : fillXliff)(text, byAgency),
    );

  const faulty = {
    "de.json": JSON.stringify({
      "home.title": "Long ".repeat(20),
      "<<0>> has <<1>> cups": "<<0>>",
    }),
    "refused.csv": fillSheet(read("returned/sv.csv"), (source) => source.replace("<1/>", "")),
    "broken.xlf": read("returned/de.xlf").slice(0, 400),
  };
  for (const [name, text] of Object.entries(faulty)) writeFileSync(at(`faulty/${name}`), text);
}
