export { TxNativeDOM } from "./dom/tx-native-dom.js";
export type { Catalog, Translations } from "./message/catalog.js";
export { hashedKey } from "./message/hashed-key.js";
export { sourceKey } from "./message/source-key.js";
export type { Report } from "./plan/translate.js";
export type { Options, TranslationError } from "./segment/options.js";
export type { StringsJSON } from "./segment/strings.js";
