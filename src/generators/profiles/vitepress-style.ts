import type { ResourceFormat } from "../../project/resources/resource.js";

/** The theme's stylesheet shows this label beside code that was copied, so no page or script has it. */
export const COPIED = "Copied";

const PROPERTY = "--vp-code-copy-copied-text-content";

export const STYLESHEET: ResourceFormat = {
  name: /(^|\/)style\.[\w-]+\.css$/,
  // It quotes no page.
  prepareExcerpt: () => () => undefined,
  open(css) {
    if (!css.includes(PROPERTY)) return undefined;
    return {
      strings: [COPIED],
      queries: new Map(),
      inLocale: ({ locale, texts: [text] }) =>
        text === COPIED ? undefined : `${css}\n:lang(${locale}){${PROPERTY}:${quote(text)}}\n`,
    };
  },
};

function quote(text: string): string {
  return `"${text.replace(/["\\\p{Cc}]/gu, (sign) => `\\${sign.charCodeAt(0).toString(16)} `)}"`;
}
