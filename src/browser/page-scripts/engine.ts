// The code that translates a page. The live script fetches it on demand, and the runtime is joined to it.

export { noteMountPoints } from "../../hosts/dom/managed.js";
export { TxNativeDOM } from "../../hosts/dom/tx-native-dom.js";
export { LiveStrings } from "./live-strings.js";
