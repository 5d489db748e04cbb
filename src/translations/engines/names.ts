export const ENGINE_NAMES = ["local", "apertium", "openai", "deepl", "libretranslate"] as const;

export type EngineName = (typeof ENGINE_NAMES)[number];
