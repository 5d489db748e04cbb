export default {
  site: "site",
  catalogs: "locales",
  out: "out",
  locales: ["de", "nl"],
  lean: true,
  ignoreSelector: [".brand"],
  glossary: { keep: ["Kettle"] },
  engine: (texts) => texts.map(({ text }) => (/roast|scones/.test(text) ? `Machine: ${text}` : null)),
};
