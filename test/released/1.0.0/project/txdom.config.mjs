export default {
  catalogs: "locales",
  out: "out",
  exclude: ["drafts/**"],
  baseUrl: "https://example.com",
  minCoverage: 10,
  threads: 1,
  timeout: 30,
  tags: ["site"],
  omitAttr: ["class"],
  ignoreClass: ["brand"],
  variablesParser: (text, variable) => text.replace(/\$\d+/g, (price) => variable(price)),
};
