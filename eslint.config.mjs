import { dirname, join, relative, resolve, sep } from "node:path";
import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import importSort from "eslint-plugin-simple-import-sort";
import globals from "globals";
import typescript from "typescript-eslint";

/** Each folder of `src` may import only from itself and from those before it. */
const LAYERS = [
  "core",
  "hosts",
  "browser",
  "files",
  "translations",
  "serve",
  "project",
  "generators",
  "commands",
  "editor",
  "cli",
];

/** Each of these files writes one kind of a node's state, and only its folders may import it. */
const WRITERS = {
  "core/tree/edit-source.js": ["hosts/dom", "hosts/html", "core/segment"],
  "core/plan/edit-plan.js": ["core/plan"],
  "hosts/dom/shown.js": ["hosts/dom"],
};

const inSource = (path) => relative(join(import.meta.dirname, "src"), path).replaceAll(sep, "/");

/** Says why one file of `src` may not import another, unless it may. */
function importProblem(importer, imported) {
  const writers = WRITERS[imported];
  if (writers && !writers.some((folder) => importer.startsWith(`${folder}/`))) {
    return `Only ${writers.join(", ")} may import ${imported}.`;
  }
  const isEntry = !importer.includes("/");
  if (isEntry) return undefined;
  const [from, to] = [importer, imported].map((path) => path.split("/")[0]);
  if (!LAYERS.includes(from)) return `src/${from} needs a place in LAYERS, in eslint.config.mjs.`;
  const allowed = LAYERS.slice(0, LAYERS.indexOf(from) + 1);
  return allowed.includes(to) ? undefined : `${from} may import only ${allowed.join(", ")}.`;
}

// ESLint's own no-restricted-imports neither resolves a path nor sees `import()`.
const layers = {
  create: (context) => ({
    "[source.value=/^[.]/]"({ source }) {
      const imported = resolve(dirname(context.filename), source.value);
      const message = importProblem(inSource(context.filename), inSource(imported));
      if (message) context.report({ node: source, message });
    },
  }),
};

export default defineConfig(
  { ignores: [".build", "dist", "out"] },
  js.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser, TransifexDOM: "readonly" } },
    rules: { eqeqeq: ["error", "always", { null: "ignore" }] },
  },
  {
    files: ["src/{commands,generators,project}/**/*.ts"],
    rules: {
      "no-restricted-imports": [
        "error",
        {
          patterns: [
            {
              group: ["**/core/plan/want.js"],
              importNamePattern: "^want(?!Moved)",
              message: "Use hosts/html/plan-element.js, or a compiled page will miss the change.",
            },
          ],
        },
      ],
    },
  },
  {
    files: ["test/**/*.js"],
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector:
            ":not(AwaitExpression) > CallExpression[callee.object.name='fc'][callee.property.name=/^(assert|sample)$/]",
          message: "Await it, or the test ends before the property has been checked.",
        },
      ],
    },
  },
  {
    files: ["src/**/*.{ts,tsx}"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { imports: importSort, local: { rules: { layers } } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-non-null-assertion": "error",
      // A refusal never leaves the library, and a stack trace would cost more than the reading.
      "@typescript-eslint/only-throw-error": ["error", { allow: ["Refusal"] }],
      // `Role` and `Holds` are bit flags, which this rule takes for a closed set of values.
      "@typescript-eslint/no-unsafe-enum-comparison": "off",
      "imports/imports": ["error", { groups: [["^node:", "^@?\\w", "^\\."]] }],
      "local/layers": "error",
      "no-cond-assign": ["error", "always"],
      "no-multi-assign": "error",
      "no-return-assign": ["error", "always"],
    },
  },
);
