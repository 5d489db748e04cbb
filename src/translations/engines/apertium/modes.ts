import { chooseLocale } from "../../../core/locale/negotiate.js";
import { LocaleError, type LocalePair } from "../engine.js";

/** Debian's packages that translate both ways between English and another language. */
const PACKAGES = new Map([
  ["ca en", "apertium-eng-cat"],
  ["en eo", "apertium-eo-en"],
  ["en es", "apertium-eng-spa"],
  ["en gl", "apertium-en-gl"],
]);

export function chooseMode(modes: string[], { sourceLocale, locale }: LocalePair): string {
  const byTarget = new Map<string, string>();
  for (const mode of modes) {
    const [source, target, ...rest] = mode.split("-").map(tagOf);
    // A longer name is a stage of a mode, for its developers.
    if (source && target && !rest.length && chooseLocale([sourceLocale], [source]))
      byTarget.set(target, byTarget.get(target) ?? mode);
  }
  const mode = byTarget.get(chooseLocale([locale], [...byTarget.keys()]) ?? "");
  if (mode) return mode;

  const languages = [sourceLocale, locale].map((tag) => tag.split("-")[0]);
  const name = PACKAGES.get(languages.sort().join(" "));
  const advice = name
    ? `On Debian or Ubuntu: apt-get install ${name}`
    : 'Pairs are packages such as apertium-eng-spa, and "apt-cache search apertium-" lists them';
  throw new LocaleError(`Apertium has no pair from ${sourceLocale} to ${locale} here. ${advice}`);
}

/** `eng_US` gives `en-US`. */
function tagOf(code: string): string | undefined {
  try {
    return Intl.getCanonicalLocales(code.replaceAll("_", "-"))[0];
  } catch {
    return undefined;
  }
}
