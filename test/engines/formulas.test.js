import { describe, expect, test } from "vitest";
import { translate } from "../../src/commands/translate.ts";
import { translateHTML } from "../../src/server.ts";
import { projectWith } from "../support/open-project.js";
import { createSite } from "./site.js";

const tex = String.raw;
const KATEX = `<span class="katex"><span class="katex-mathml"><math><mi>sin</mi></math></span><span class="katex-html" aria-hidden="true"><span class="mop">sin</span><span class="mord mathnormal">x</span></span></span>`;

const FORMULAS = {
  Sphinx: tex`<span class="math notranslate nohighlight">\(\sin x\)</span>`,
  "Sphinx's images": tex`<img class="math" src="a.png" alt="\sin x \text{ if so}">`,
  "Pandoc's HTML": `<span class="math inline"><em>x</em> + sin <em>y</em></span>`,
  MkDocs: tex`<span class="arithmatex">\(a_n \text{ for all of the numbers } n\)</span>`,
  KaTeX: KATEX,
  "KaTeX's display": `<span class="katex-display">${KATEX}</span>`,
  "MathJax 2": `<span class="MathJax"><nobr><span class="mi">sin</span></nobr></span>`,
  "MathJax 3": `<mjx-container><mjx-mtext>if so</mjx-mtext></mjx-container>`,
  Doxygen: tex`<img class="formulaInl" alt="$ \sin x $" src="form_0.png">`,
  MediaWiki: `<span class="texhtml">sin <i>x</i></span>`,
  Asciidoctor: tex`\$sqrt(x) = y\$`,
  parentheses: tex`\(a \cdot b\)`,
  brackets: tex`\[a \\<br> \text{and so} b\]`,
  dollars: "$x + y$",
  "double dollars": "$$ x <em>a + y</em> b $$",
  environments: tex`\begin{align*} a &amp;= b \end{align*}`,
};

/** Gives the German page's body, from an engine that writes all that it sees in capitals. */
async function shout(body, lean) {
  const site = createSite(body);
  const engine = (texts) => texts.map(({ text }) => text.toUpperCase());
  const options = { site: site.path("site"), catalogs: site.path("locales"), locales: ["de"] };
  const { problems } = await translate(projectWith({ ...options, engine, lean }));
  expect(problems).toEqual([]);
  const catalog = site.json("locales/de.json");
  const page = translateHTML(site.read("site/index.html"), "de", catalog, { lean });
  return /<body>(.*)<\/body>/s.exec(page)[1];
}

describe.each([false, true])("with lean keys %s", (lean) => {
  test.each(Object.entries(FORMULAS))("a formula of %s stays as it is", async (_, formula) => {
    const places = (see, now, link) =>
      `<p>${see} ${formula} ${now}.</p><p>${formula}</p><p>${see} <a href="/">${link} ${formula}</a></p>`;
    expect(await shout(places("See", "now", "rule"), lean)).toBe(places("SEE", "NOW", "RULE"));
  });

  test("a block of bare TeX stays, and the link beside it is translated", async () => {
    const block = (title) =>
      `<div class="math"><a href="#e" title="${title}">¶</a><p>a + b is the sum of the two of them</p></div>`;
    expect(await shout(block("Link here"), lean)).toBe(block("LINK HERE"));
  });

  test.each([
    "Pay $5 now or $10 later",
    "From $5-$10 each",
    "Pay 5$ now or 10$ later",
    "Open $home/$user now",
    "Pay us$5 and more$ now",
  ])("%s has no formula", async (text) => {
    expect(await shout(text, lean)).toBe(text.toUpperCase());
  });

  test("a section about mathematics is no formula", async () => {
    expect(await shout('<div class="math"><h2>Sums</h2><p>Add up</p></div>', lean)).toContain(
      "ADD UP",
    );
  });
});
