/** What a framework leaves in HTML that it is going to hydrate. Any one sign is enough. */
export interface HydrationSigns {
  name: string;
  /** The name of a global variable that an inline script sets. */
  global?: RegExp;
  /** With that variable the app is sure to start, however late. */
  isCertain?: boolean;
  /** With that variable the app's root is the document itself. */
  ownsDocument?: boolean;
  /** Each selector is one `tag`, `#id` or `[attribute]`. */
  elements?: string[];
  comment?: RegExp;
}

/** The browser waits by these, and `init` and `build` advise by them. A generator precedes its library. */
export const HYDRATION_SIGNS: HydrationSigns[] = [
  {
    name: "Next.js",
    global: /\b__next_f\b/,
    isCertain: true,
    ownsDocument: true,
    elements: ["#__next", "#__NEXT_DATA__"],
  },
  { name: "VitePress", global: /__VP_(HASH_MAP|SITE_DATA)__/, isCertain: true },
  { name: "Nuxt", global: /__NUXT/, isCertain: true, elements: ["#__nuxt"] },
  { name: "SvelteKit", global: /__sveltekit_/, isCertain: true },
  { name: "Docusaurus", elements: ["#__docusaurus"] },
  { name: "Gatsby", elements: ["#___gatsby"] },
  { name: "React Router", global: /__(remix|reactRouter)Context/, ownsDocument: true },
  { name: "Astro islands", elements: ["astro-island"] },
  { name: "Angular", elements: ["[ng-server-context]", "[ngh]"] },
  { name: "Solid", global: /\b_\$HY\b/, elements: ["[data-hk]", "[_hk]"] },
  { name: "React", elements: ["[data-reactroot]"], comment: /^\$[?!]?$/ },
  { name: "Vue", elements: ["[data-server-rendered]"] },
  { name: "Vue or Svelte", comment: /^\[$/ },
  { name: "Lit", comment: /^lit-part/ },
];
