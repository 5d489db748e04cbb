import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import importSort from "eslint-plugin-simple-import-sort";
import globals from "globals";
import typescript from "typescript-eslint";

/** The way into each kind of a node's state, and the folders that may take it. */
const WRITERS = {
  "edit-source.js": ["dom", "html", "segment"],
  "edit-plan.js": ["plan"],
  "shown.js": ["dom"],
};

function guardState(folder) {
  const patterns = Object.entries(WRITERS)
    .filter(([, folders]) => !folders.includes(folder))
    .map(([file, folders]) => ({ group: [`**/${file}`], message: `Only ${folders} may use it.` }));
  return { "no-restricted-imports": ["error", { patterns }] };
}

export default defineConfig(
  { ignores: [".build", "dist", "out"] },
  js.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser, TransifexDOM: "readonly" } },
    rules: { eqeqeq: ["error", "always", { null: "ignore" }] },
  },
  {
    files: ["src/**/*.{ts,tsx}"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { imports: importSort },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-non-null-assertion": "error",
      // A refusal never leaves the library, and a stack trace would cost more than the reading.
      "@typescript-eslint/only-throw-error": ["error", { allow: ["Refusal"] }],
      // `Role` and `Holds` are bit flags, which this rule takes for a closed set of values.
      "@typescript-eslint/no-unsafe-enum-comparison": "off",
      "imports/imports": ["error", { groups: [["^node:", "^@?\\w", "^\\."]] }],
      "no-cond-assign": ["error", "always"],
      "no-multi-assign": "error",
      "no-return-assign": ["error", "always"],
      ...guardState(),
    },
  },
  ...["dom", "html", "plan", "segment"].map((folder) => ({
    files: [`src/${folder}/**`],
    rules: guardState(folder),
  })),
);
