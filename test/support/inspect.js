const FORMATTING =
  "abbr b bdi bdo br cite del dfn em i ins mark q rp rt ruby s small span strong sub sup u wbr";

export function allNodes(node) {
  const nodes = [node];
  for (let child = node.firstChild; child; child = child.nextSibling)
    nodes.push(...allNodes(child));
  return nodes;
}

/** Everything that could run or restyle: each element's name and its attributes but the texts. */
export function powersIn(root) {
  return [...root.querySelectorAll("*")].flatMap((element) => [
    ...(FORMATTING.split(" ").includes(element.localName) ? [] : [element.localName]),
    ...[...element.attributes].flatMap(({ name, value }) => {
      if (name === "href" || (name === "src" && element.closest("[tx-content=translate_urls]")))
        return new URL(value.replace(/^\/\/.*/s, ""), "http://127.0.0.1").protocol;
      return /^(title|alt|placeholder|aria-label|value|lang|dir)$/.test(name)
        ? []
        : `${name}=${value}`;
    }),
  ]);
}

/** An element's content with each tag's attributes in order: who added one first makes no difference. */
export function markupOf(root) {
  const copy = root.cloneNode(true);
  for (const element of copy.querySelectorAll("*")) {
    for (const name of element.getAttributeNames().sort())
      element.setAttributeNode(element.removeAttributeNode(element.getAttributeNode(name)));
  }
  return copy.innerHTML;
}
