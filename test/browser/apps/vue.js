import { createApp, h, nextTick, reactive } from "vue";

const state = reactive({ isNew: false, isBold: true, count: 1, list: ["a", "b"], name: "" });
window.set = (change) => Object.assign(state, change) && nextTick();

createApp(() => {
  const { isNew, isBold, count, list, name } = state;
  return h("main", [
    h("p", [
      isNew && "New: ",
      h("a", { href: "/n" }, "the news"),
      " by ",
      isBold ? h("b", "Kim") : "nobody",
      ".",
    ]),
    h("p", [`Clicked ${count} times, `, h("i", "so far")]),
    h("p", ["You have ", h("var", count), " items"]),
    h("p", [
      "Tags: ",
      list.length > 0 && list.map((item) => h("u", { key: item }, item)),
      " and ",
      h("b", "more"),
    ]),
    h(
      "ul",
      list.map((item) => h("li", { key: item }, ["Item ", h("b", item), " here"])),
    ),
    h("p", [
      "Call me ",
      h("input", { value: name, onInput: (event) => (state.name = event.target.value) }),
      " or ",
      h("var", name),
    ]),
  ]);
}).mount("#app");
