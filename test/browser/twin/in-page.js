/* global App */

// The page's side of the twin test. It is served as a script.

const PART = /<<\d+>>|<(\w+)(?:<<\d+>>|[^<>])*>.*?<\/\1>|[^<]+/gs;
const isTag = (part) => part.startsWith("<");
const shout = (key) => key.replace(/<(?:<<\d+>>|[^>])*>+|[a-z]+/g, (x) => (isTag(x) ? x : `${x}ß`));

/** Each takes the top-level parts of a sentence. */
const TRANSLATIONS = {
  keep: (parts) => parts,
  pad: (parts) => ["Vorn ", ...parts, " hinten"],
  shift: (parts) => [...parts.filter(isTag), ...parts.filter((part) => !isTag(part))],
  swap: (parts) => parts.reverse(),
  nest: (parts) => [...parts.slice(2).reverse(), "<em>", ...parts.slice(0, 2), "</em>"],
};

const settled = () =>
  new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = resolve;
    port2.postMessage(0);
  });

/** Its words and the names of its elements, without what is hidden. */
function shownIn(parent, ignored) {
  return [...parent.childNodes]
    .map((node) => {
      if (node.nodeType !== 1) return node.nodeType === 3 ? node.data : "";
      if (getComputedStyle(node).display === "none") return "";
      const inner = shownIn(node, ignored);
      return node.localName === ignored ? inner : `<${node.localName}>${inner}</>`;
    })
    .join("");
}

function translate(root, lookUp, onError) {
  const txdom = new TransifexDOM.TxNativeDOM({ onError });
  txdom.attachDOM(document, root);
  txdom.toLanguage("de", lookUp);
  return txdom;
}

/** What a static page with the twin's HTML shows. */
function shownWhenStatic(twin, lookUp, ignored) {
  const page = document.createElement("div");
  page.innerHTML = twin.innerHTML.replace(/<!--.*?-->/g, "");
  page.setAttribute("x-ignore", "");
  const txdom = new TransifexDOM.TxNativeDOM();
  // Outside the document, no framework claims it.
  txdom.attachDOM(document, page);
  txdom.toLanguage("de", lookUp);
  document.body.append(page);
  const shown = shownIn(page, ignored);
  page.remove();
  return shown;
}

async function start(name, state) {
  const container = document.body.appendChild(document.createElement("section"));
  const clicks = [];
  const log = (what) => clicks.push(what);
  const update = await App.mount(name, container, { ...state, log });
  await settled();
  return {
    container,
    update: (next) => update({ ...next, log }),
    clickAll() {
      for (const element of container.querySelectorAll("a,b,u,button")) {
        if (element.checkVisibility()) element.click();
      }
      return clicks.splice(0).sort().join();
    },
  };
}

/** Runs a component beside its untranslated twin. Says what went wrong, and what was refused. */
async function runTwins(name, kind, first, updates) {
  const faults = [];
  const refusals = new Set();
  const expectSame = (what, live, twin) =>
    live === twin || faults.push(`${name}, ${kind}, ${what}: ${live} is not ${twin}`);
  const lookUp = (key) => TRANSLATIONS[kind](shout(key).match(PART)).join("");
  const [live, twin] = [await start(name, first), await start(name, first)];
  const fields = () => [...live.container.querySelectorAll("input")];
  const ownFields = fields();
  const txdom = translate(live.container, lookUp, ({ reason }) => refusals.add(reason));
  const stop = txdom.observe();
  // Formatting around a field gives way.
  const ignored = ownFields.length ? "em" : undefined;

  let state = first;
  for (const [step, change] of [{}, ...updates].entries()) {
    state = { ...state, ...change };
    for (const app of [live, twin]) app.update(state);
    await settled();
    const expected = refusals.size
      ? shownIn(twin.container)
      : shownWhenStatic(twin.container, lookUp, ignored);
    expectSame(`step ${step}`, shownIn(live.container, ignored), expected);
    expectSame(`clicks ${step}`, live.clickAll(), twin.clickAll());
    expectSame(
      `fields ${step}`,
      `${fields()
        .map((one) => ownFields.indexOf(one))
        .sort()}`,
      `${[...ownFields.keys()]}`,
    );
    if (step % 4) continue;
    txdom.toSource();
    expectSame(`source ${step}`, live.container.innerHTML, twin.container.innerHTML);
    txdom.toLanguage("de", lookUp);
  }
  stop();
  for (const { container } of [live, twin]) container.remove();
  return { name, kind, faults, refusals: [...refusals] };
}

window.runAllTwins = async (names, first, updates) => {
  // The links are clicked for their handlers only.
  addEventListener("click", (event) => event.preventDefault());
  const runs = [];
  for (const name of names) {
    for (const kind in TRANSLATIONS) runs.push(await runTwins(name, kind, first, updates));
  }
  return runs;
};
