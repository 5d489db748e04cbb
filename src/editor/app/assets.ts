/** The folder that the app's script and icon come from. */
export const ASSETS = new URL(".", (document.currentScript as HTMLScriptElement).src);
