import { transformSync } from "@babel/core";
import { transform } from "@solidjs/compiler";
import { build } from "esbuild";
import { compile } from "svelte/compiler";
import { COMPONENTS } from "./components.js";

/** Replaces the marks of a template. In each replacement, `$1` and `$2` are the mark's contents. */
const spell = (template, { text, click, either, branch, each }) =>
  template
    .replace(/\{(\w+)\}/g, (_, name) => text(name === "item" ? name : `s.${name}`))
    .replace(/@(\w+)/g, click)
    .replace(/\[if\](.*?)\[else\](.*?)\[\/if\]/g, either)
    .replace(/\[if\](.*?)\[\/if\]/g, branch)
    .replace(/\[each\](.*?)\[\/each\]/g, each);

const JSX = {
  text: (value) => `{${value}}`,
  click: 'onClick={() => s.log("$1")}',
  either: "{s.flag ? <>$1</> : <>$2</>}",
  branch: "{s.flag && <>$1</>}",
  each: "{s.list.map((item) => <Fragment key={item}>$1</Fragment>)}",
};

/** Solid's compilers, by its major version. */
export const SOLID = {
  1: (source, options) =>
    transformSync(source, {
      plugins: [
        ["jsx-dom-expressions", { moduleName: "solid1/web", builtIns: ["For"], ...options }],
      ],
      cwd: import.meta.dirname,
    }).code,
  2: (source, options) => transform(source, { filename: "app.jsx", ...options }).code,
};

const table = (write) =>
  `{${Object.entries(COMPONENTS).map(([name, template]) => `${name}: ${write(template, name)}`)}}`;

const solidComponents = () =>
  table(
    (template) =>
      `(s) => ${spell(template, { ...JSX, each: "<For each={s.list}>{(item) => <>$1</>}</For>" })}`,
  );

/** By framework, a module whose `mount(name, container, state)` returns a function that updates. */
const APPS = {
  react: () => `
    import { createElement as h, Fragment } from "react";
    import { flushSync } from "react-dom";
    import { createRoot } from "react-dom/client";
    const components = ${table((template) => `(s) => ${spell(template, JSX)}`)};
    export function mount(name, container, state) {
      const root = createRoot(container);
      const update = (next) => flushSync(() => root.render(h(components[name], next)));
      update(state);
      return update;
    }`,

  preact: () => `
    import { Fragment, h, render } from "preact";
    const components = ${table((template) => `(s) => ${spell(template, JSX)}`)};
    export function mount(name, container, state) {
      const update = (next) => render(h(components[name], next), container);
      update(state);
      return update;
    }`,

  "solid 1": () =>
    SOLID[1](`
      import { createStore } from "solid1/store";
      import { render } from "solid1/web";
      const components = ${solidComponents()};
      export function mount(name, container, state) {
        const [s, update] = createStore({ ...state });
        render(() => components[name](s), container);
        return update;
      }`),

  "solid 2": () =>
    SOLID[2](`
      import { createStore } from "solid-js";
      import { render } from "@solidjs/web";
      const components = ${solidComponents()};
      export function mount(name, container, state) {
        const [s, update] = createStore({ ...state });
        render(() => components[name](s), container);
        return (next) => update((draft) => void Object.assign(draft, next));
      }`),

  vue() {
    const syntax = {
      text: (value) => `{{ ${value} }}`,
      click: `v-on:click="s.log('$1')"`,
      either: '<template v-if="s.flag">$1</template><template v-else>$2</template>',
      branch: '<template v-if="s.flag">$1</template>',
      each: '<template v-for="item in s.list" :key="item">$1</template>',
    };
    return `
      import { createApp, reactive } from "vue/dist/vue.esm-browser.prod.js";
      const templates = ${table((template) => JSON.stringify(spell(template, syntax)))};
      export function mount(name, container, state) {
        const s = reactive({ ...state });
        createApp({ template: templates[name], setup: () => ({ s }) }).mount(container);
        return (next) => Object.assign(s, next);
      }`;
  },

  svelte: () => `
    import { mount as start } from "svelte";
    import { fromStore, writable } from "svelte/store";
    ${Object.keys(COMPONENTS)
      .map((name) => `import ${name} from "${name}.svelte";`)
      .join("")}
    const components = ${table((_, name) => name)};
    export function mount(name, target, state) {
      const store = writable(state);
      start(components[name], { target, props: { box: fromStore(store) } });
      return store.set;
    }`,

  lit() {
    const syntax = {
      text: (value) => `\${${value}}`,
      click: '@click=${() => s.log("$1")}',
      either: "${s.flag ? html`$1` : html`$2`}",
      branch: "${s.flag ? html`$1` : nothing}",
      each: "${repeat(s.list, (item) => item, (item) => html`$1`)}",
    };
    return `
      import { html, nothing, render } from "lit";
      import { repeat } from "lit/directives/repeat.js";
      const components = ${table((template) => `(s) => html\`${spell(template, syntax)}\``)};
      export function mount(name, container, state) {
        const update = (next) => render(components[name](next), container);
        update(state);
        return update;
      }`;
  },

  alpine() {
    // Each of Alpine's templates has one element at its top.
    const top = (html) => (/^<(\w+)(?:(?!<\/\1>).)*<\/\1>$/.test(html) ? html : `<q>${html}</q>`);
    const when = (test, html) => `<template x-if="${test}">${top(html)}</template>`;
    const syntax = {
      text: (value) => `<span x-text="${value}"></span>`,
      click: `x-on:click="s.log('$1')"`,
      either: (_, yes, no) => when("s.flag", yes) + when("!s.flag", no),
      branch: (_, yes) => when("s.flag", yes),
      each: (_, item) => `<template x-for="item in s.list" :key="item">${top(item)}</template>`,
    };
    return `
      import Alpine from "alpinejs";
      const templates = ${table((template) => JSON.stringify(spell(template, syntax)))};
      let s;
      Alpine.data("app", () => ({ s }));
      Alpine.start();
      export async function mount(name, container, state) {
        const own = (s = Alpine.reactive({ ...state }));
        container.innerHTML = '<main x-data="app">' + templates[name] + "</main>";
        await Alpine.nextTick();
        return (next) => Object.assign(own, next);
      }`;
  },
};

const SVELTE = {
  text: (value) => `{${value}}`,
  click: 'onclick={() => s.log("$1")}',
  either: "{#if s.flag}$1{:else}$2{/if}",
  branch: "{#if s.flag}$1{/if}",
  each: "{#each s.list as item (item)}$1{/each}",
};

const svelteComponents = {
  name: "svelte-components",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^\w+\.svelte$/ }, ({ path }) => ({ path, namespace: "svelte" }));
    onLoad({ filter: /./, namespace: "svelte" }, ({ path }) => {
      const script = "<script>let { box } = $props(); const s = $derived(box.current);</script>";
      const source = script + spell(COMPONENTS[path.replace(".svelte", "")], SVELTE);
      return { contents: compile(source, {}).js.code, resolveDir: import.meta.dirname };
    });
  },
};

/** Solid 1 is installed as `solid1`, but its own files import it by its real name. */
const solid1 = {
  name: "solid1",
  setup({ onResolve, resolve }) {
    onResolve({ filter: /^solid-js/ }, ({ path, importer, kind, resolveDir }) =>
      /node_modules.solid1/.test(importer)
        ? resolve(path.replace("solid-js", "solid1"), { kind, resolveDir })
        : undefined,
    );
  },
};

export const FRAMEWORKS = Object.keys(APPS);

/** A production build of `source`, with its exports in the global `App`. */
export async function bundle(source) {
  const { outputFiles } = await build({
    stdin: { contents: source, loader: "jsx", resolveDir: import.meta.dirname },
    tsconfigRaw: {},
    bundle: true,
    write: false,
    globalName: "App",
    jsxFactory: "h",
    jsxFragment: "Fragment",
    conditions: ["production"],
    define: { "process.env.NODE_ENV": '"production"' },
    plugins: [svelteComponents, solid1],
  });
  return outputFiles[0].text;
}

/** The default export of `source`, with the server's builds of what it imports. */
export async function runOnServer(source) {
  const { outputFiles } = await build({
    stdin: { contents: source, resolveDir: import.meta.dirname },
    bundle: true,
    write: false,
    platform: "node",
    format: "esm",
  });
  return (await import(`data:text/javascript;base64,${outputFiles[0].contents.toBase64()}`))
    .default;
}

export const bundleApp = (framework) => bundle(APPS[framework]());
