import * as fc from "fast-check";
import { pageOf } from "./emulators.js";

/** Seeded and brief, unless the fuzz script asks for more. */
export const runs = (numRuns) => ({
  seed: Number(process.env.FUZZ_SEED ?? 20),
  numRuns: numRuns * Number(process.env.FUZZ_SCALE ?? 1),
});

const oneOf = (lines) => fc.constantFrom(...lines.split("|"));

const TEXT = oneOf(
  "Read |the news| and |more|, | |\n  |\r\n|3|50%|a &amp; b|1 &lt; 2|&nbsp;|é😀|{{0}}|{var0}|&lt;&lt;0&gt;&gt;",
);
const LEAF = oneOf(
  '<br>|<img src="a.png" alt="A cat">|<var>3</var>|<code>x <b>y</b></code>|<!-- note -->|' +
    '<input placeholder="Name">|<select><option>One</option><option value="2">Two</option></select>|' +
    '<svg><text>Go <tspan>on</tspan></text></svg>|<textarea placeholder="Say">typed</textarea>',
);
const INLINE = oneOf(
  'b|i|em class="x"|span|span id="s"|a href="/x?a=1&amp;b=2"|a href="/y" title="Why"|label|x-tag|' +
    'button onclick="go()"|abbr title=Short|span translate="no"|span tx-content="include"|' +
    'a href="/z" tx-content="translate_urls"|span class="ng-x"',
);
const BLOCK = oneOf('div|p|section tx-context="c"|h2|pre|li|div tx-content="block"');

const element = (opening, children) =>
  fc
    .tuple(opening, fc.array(children, { maxLength: 5 }))
    .map(([tag, inner]) => `<${tag}>${inner.join("")}</${tag.split(" ")[0]}>`);

const { block } = fc.letrec((tie) => ({
  inline: fc.oneof({ maxDepth: 3 }, TEXT, TEXT, LEAF, element(INLINE, tie("inline"))),
  block: element(
    BLOCK,
    fc.oneof(
      { maxDepth: 2 },
      { arbitrary: tie("inline"), weight: 5 },
      { arbitrary: tie("block"), weight: 1 },
    ),
  ),
}));

export const body = fc
  .array(block, { minLength: 1, maxLength: 3 })
  .map((blocks) => blocks.join(""));
export const page = body.map((html) => pageOf(html, "<title>The &amp; title</title>"));

const STRAY = oneOf(
  "<table>|</table>|<tr>|<td>|</td>|<caption>|<p>|</p>|<li>|<div>|</div>|<b>|</b>|<i class=q>|</i>|" +
    '<a href="/x" title="Why">|</a>|<button>|<select>|<option>|</select>|<form>|</form>|<pre>|</br>|' +
    "<template>|</template>|<svg>|</svg>|<B TITLE='x'>|<h1>|</h2>|</body>|<body aria-label=Page>|<ruby>|<rt>",
);

/** Misnested tags, loose text in tables, implied and stray end tags. */
export const tagSoup = fc
  .array(fc.oneof(TEXT, STRAY, STRAY, TEXT, LEAF), { maxLength: 20, size: "max" })
  .map((tokens) => `<!doctype html>${tokens.join("")}`);

const HOSTILE = [
  "<script>evil()</script>",
  '<img src=x onerror="evil()">',
  '<b onmouseover="evil()" style="evil" lang="de">x</b>',
  '<a href="javascript:evil()">x</a>',
  '<a href=" jav&#x09;ascript:evil()">',
  '"><svg onload=evil()>',
  "' onfocus='evil()",
  "</title></textarea></select><iframe>",
  "&lt;script&gt;",
  "<!--",
  "<![CDATA[",
  "javascript:evil()",
  ..."< > << >> & { } ' \" # \0 \r \n <<9>> </b> <i> &notit; &#0; &#x80; &eacute; \ud800".split(
    " ",
  ),
  "{0, plural, one {",
  "{???, plural, offset:1 =0 {} other {#}}",
];

const TOKEN = /<<\d+>>|<\/?[a-z](?:<<\d+>>|[^<>])*>|&\w+;|[^<&]{1,5}|./gsu;
const isOpening = (token) => /^<(?!br|img|input)[a-z]/.test(token);

function parseKey(key) {
  const stack = [{ children: [] }];
  for (const token of key.match(TOKEN)) {
    if (token.startsWith("</") && stack.length > 1) stack.pop().close = token;
    else {
      const node = { token, close: "", children: [] };
      stack.at(-1).children.push(node);
      if (isOpening(token)) stack.push(node);
    }
  }
  return stack[0].children;
}

/** A translation of `key` that is reordered, nested anew and sometimes broken, as `dice` say. */
function scramble(key, dice) {
  let at = key.length;
  const roll = (sides) => dice[at++ % dice.length] % sides;
  const write = (nodes) => {
    const rest = [...nodes];
    let text = "";
    while (rest.length) {
      const [{ token, close, children }] = rest.splice(roll(3) ? 0 : roll(rest.length), 1);
      const move = roll(16);
      if (move === 0 && close) text += token + write([...children, ...rest.splice(0, 2)]) + close;
      else if (move === 1) text += token + close + write(children);
      else if (move === 2) text += (token + write(children) + close).repeat(2);
      else if (move === 3) text += `<em>${token}${write(children)}${close}</em>`;
      else if (move === 4 && /^(<[bi]>|<span|\w)/.test(token)) text += write(children);
      else if (move === 5)
        text += `neu ${token.replace(/(title|alt)="/, "$&&quot;<")}${write(children)}${close}`;
      else if (move === 6)
        text +=
          token.replace(/href="[^"]*"/, () => `href="${HOSTILE[11]}"`) + write(children) + close;
      else text += token + write(children) + close;
    }
    return text;
  };
  let text = write(parseKey(key));
  if (!roll(6)) text = `{0, plural, one {${text}} other {# ${write(parseKey(key))}}}`;
  while (!roll(4) && text.length < 2000) {
    const cut = roll(text.length + 1);
    text = text.slice(0, cut) + HOSTILE[roll(HOSTILE.length)] + text.slice(cut + roll(2));
  }
  return text;
}

/** A function from a key to a translation. */
export const translator = fc
  .array(fc.noBias(fc.nat(9999)), { minLength: 23, maxLength: 23 })
  .map((dice) =>
    Object.assign((key) => scramble(key, dice), { [fc.toStringMethod]: () => `${dice}` }),
  );

const WORDS = [
  "neu",
  "neu ",
  " é😀",
  "\n",
  "*",
  ">",
  "'",
  '"',
  "\xa0",
  "&amp;",
  "&copy=",
  "{",
  "\r",
];
const WORDS_IN_KEY = /(<<\d+>>|\{\{\d+}}|\{var\d+}|<(?:<<\d+>>|[^<>])*>)|[^<{]+/g;

/** A function from a key to a translation that mostly has other words between the same tags. */
export const reworder = fc
  .array(fc.noBias(fc.nat(9999)), { minLength: 23, maxLength: 23 })
  .map((dice) => {
    function reword(key) {
      let at = key.length;
      const roll = (sides) => dice[at++ % dice.length] % sides;
      if (!roll(12)) return undefined;
      return key.replace(WORDS_IN_KEY, (words, markup) => {
        if (markup || !roll(5)) return words;
        const from = roll(12) ? WORDS : ["", ...HOSTILE];
        return from[roll(from.length)] + (roll(2) ? words : "");
      });
    }
    return Object.assign(reword, { [fc.toStringMethod]: () => `${dice}` });
  });

export const noise = fc
  .array(
    fc.oneof(
      fc.constantFrom(...HOSTILE),
      fc.string({ unit: "binary", maxLength: 3 }),
      oneOf("<<0>>|<<1>>|other {|select,|<b>|</a>"),
    ),
    { maxLength: 12 },
  )
  .map((tokens) => tokens.join(""));

const keyStyle = fc.constantFrom({}, { compat: true }, { lean: true });
const placeholder = fc.constantFrom({}, { placeholder: "<<0>>" }, { placeholder: "{{0}}" });

export const options = fc.tuple(keyStyle, placeholder).map((parts) => Object.assign({}, ...parts));
