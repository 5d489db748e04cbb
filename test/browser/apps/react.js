import { createElement as h, useState } from "react";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";

function App() {
  const [state, setState] = useState({
    isNew: false,
    isBold: true,
    count: 1,
    list: ["a", "b"],
    name: "",
  });
  const { isNew, isBold, count, list, name } = state;
  const set = (change) => setState((state) => ({ ...state, ...change }));
  window.set = (change) => flushSync(() => set(change));
  return h(
    "main",
    null,
    h(
      "p",
      null,
      isNew && "New: ",
      h("a", { href: "/n" }, "the news"),
      " by ",
      isBold ? h("b", null, "Kim") : "nobody",
      ".",
    ),
    h("p", null, "Clicked ", count, " times, ", h("i", null, "so far")),
    h("p", null, "You have ", h("var", null, count), " items"),
    h(
      "p",
      null,
      "Tags: ",
      list.map((item) => h("u", { key: item }, item)),
      " and ",
      h("b", null, "more"),
    ),
    h(
      "ul",
      null,
      list.map((item) => h("li", { key: item }, "Item ", h("b", null, item), " here")),
    ),
    h(
      "p",
      null,
      "Call me ",
      h("input", { value: name, onChange: (event) => set({ name: event.target.value }) }),
      " or ",
      h("var", null, name),
    ),
  );
}

flushSync(() => createRoot(document.querySelector("#app")).render(h(App)));
