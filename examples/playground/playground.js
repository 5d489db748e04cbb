import { clearHighlights, highlight, withSigns } from "./highlight.js";

const [source, preview, list, locale, pseudo] = [
  "source",
  "preview",
  "strings",
  "locale",
  "pseudo",
].map((id) => document.getElementById(id));
const translations = new Map();
const rows = new Map();
let txdom, strings, currentKey;

function translate() {
  const page = preview.contentDocument;
  const code = locale.value.trim() || "de";
  clearHighlights(page);
  const { errors } = txdom.toLanguage(code, (key) => translations.get(key));
  const refusals = new Map(errors.map((error) => [error.key, error]));
  for (const [key, row] of rows) {
    const refusal = refusals.get(key);
    row.classList.toggle("refused", !!refusal);
    row.querySelector("output").value = refusal
      ? `Refused (${refusal.reason}): ${refusal.message}`
      : translations.get(key)
        ? "Applied"
        : "";
  }

  txdom.toLanguage(code, (key) => {
    const translation = !refusals.has(key) && translations.get(key);
    if (!translation && pseudo.checked) return undefined;
    return withSigns(translation || strings[key].string, key === currentKey);
  });
  highlight(page);
}

function createRow(key) {
  const row = document.getElementById("row").content.firstElementChild.cloneNode(true);
  const field = row.querySelector("textarea");
  row.querySelector("code").textContent = strings[key].string;
  field.value = translations.get(key) ?? "";
  field.onfocus = field.oninput = () => {
    translations.set((currentKey = key), field.value);
    translate();
  };
  return row;
}

function readPreview() {
  const page = preview.contentDocument;
  page.addEventListener("click", (event) => event.target.closest("a") && event.preventDefault());
  txdom = new TransifexDOM.TxNativeDOM({
    missingPolicy: pseudo.checked ? "pseudo" : "source",
    onError() {},
  });
  txdom.attachDOM(page);
  strings = txdom.getStringsJSON();
  rows.clear();
  for (const key of Object.keys(strings)) rows.set(key, createRow(key));
  list.replaceChildren(...rows.values());
  document.getElementById("count").textContent = `Strings (${rows.size})`;
  translate();
}

function showSource() {
  preview.srcdoc = source.value;
}

preview.onload = readPreview;
source.oninput = pseudo.onchange = showSource;
locale.oninput = translate;
showSource();
