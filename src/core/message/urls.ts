import { refuse } from "./refusal.js";

export const URL_ATTRIBUTE = /(href|src|srcset|action)$|^(data|poster|cite|ping|background)$/;

function schemeOf(url: string): string | undefined {
  // Browsers skip these characters in a URL (URL Standard, "basic URL parser").
  return /^[\0- ]*([a-z][a-z\d+.-]*):/.exec(url.replace(/[\t\n\r]/g, "").toLowerCase())?.[1];
}

export function checkAttribute(name: string, value: string, sourceValue: string): void {
  if (!URL_ATTRIBUTE.test(name)) return;
  const own = schemeOf(sourceValue);
  for (const url of name.endsWith("set") ? value.split(",") : [value]) {
    const scheme = schemeOf(url);
    // The page may have a script URL of its own, but a translator may not rewrite the script.
    if (scheme && !/^(https?|mailto|tel)$/.test(scheme) && (scheme !== own || /script/.test(own))) {
      refuse("unsafe-url", `${name} may not be a ${scheme}: URL`);
    }
  }
}
