/**
 * Written once, and spelled for each framework by `frameworks.js`. `{a}` is a text that changes,
 * `[if]`, `[else]` and `[each]` are branches and a keyed list, and `@x` handles clicks as "x".
 */
export const COMPONENTS = {
  branchBeforeBlocks: "<div>[if]<b>Kim</b> has sent <i>a file</i>[/if]<p>End</p><p>More</p></div>",
  branchInSentence:
    '<p>We have [if]<b>sent</b>[else]<i>packed</i>[/if] your <a href="#p" @parcel>parcel</a>.</p>',
  onlyBranch:
    '<div>[if]Read <a href="#x" @this>this</a> and <b>that</b>[else]Nothing <i>here</i>[/if]</div>',
  branchAndFallback:
    "<div>[if]<b>Kim</b> has sent <i>a file</i>[else]<b>Hello</b>[/if]<p>End</p></div>",
  onlyElement: "<p>See <u>[if]<b>one</b>[else]<i>two</i>[/if]</u> and <s>three</s></p>",
  textFirst: "<p>{name} wrote <b>this</b> for <i>you</i></p>",
  textInside: "<p>Clicked {count} times, <i>so far</i>, by <b>{name}</b></p>",
  variable: "<p>You have <var>{count}</var> items in <button @cart>the cart</button></p>",
  inlineList: "<p>Tags: [each]<u @tag>{item}</u>[/each] and <b>more</b></p>",
  listOfSentences: "<ul>[each]<li><i>Item</i> {item} is <b @item>here</b></li>[/each]</ul>",
  listOfRuns: "<div>[each]<b>{item}</b> is <i>set</i>; [/each]<p>End</p></div>",
  twoLinks:
    '<p>Pick <a href="#t" @tea>tea</a> or <a href="#m" @milk>milk <code>{count}</code></a></p>',
  field: "<p>[if]Dear <b>you</b>, [/if]type <input /> and <button @send>send</button></p>",
  twoFields: "<p>From <input /> to <input />, {name}</p>",
};

export const FIRST_STATE = { flag: true, count: 1, name: "Kim", list: ["ant", "bee", "cat"] };

export const UPDATES = [
  { flag: false },
  { flag: true },
  { count: 2, name: "Lee" },
  { list: ["cat", "ant", "bee"] },
  { flag: false, list: ["dog", "ant"], name: "" },
  { flag: true, list: ["ant", "cat"], name: "Kim" },
  { list: [], count: 0 },
  { list: ["bee", "dog"], flag: false },
];
