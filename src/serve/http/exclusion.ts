import { decodePath, filesServing } from "../../hosts/urls/page-files.js";

const GLOB_PART = /\*\*\/|\/\*\*$|\*\*|[*?{},]|[\\^$.+()[\]|]/g;

const MEANINGS: Record<string, string | undefined> = {
  "**/": "(.*/)?",
  "/**": "",
  "**": ".*",
  "*": "[^/]*",
  "?": "[^/]",
  "{": "(",
  "}": ")",
};

/**
 * Gives a test of whether `globs` cover a path from the site's root. As in a build, a folder covers
 * what is below it. The test errs towards yes, since it may stand before a guarded page: it takes
 * every spelling that some server would read as that path.
 */
export function compileExclusion(globs: readonly string[] = []): (path: string) => boolean {
  if (!globs.length) return () => false;
  const excluded = RegExp(`^(${globs.map(sourceOf).join("|")})(/|$)`, "is");
  return (path) => filesServing(normalize(path)).some((file) => excluded.test(file));
}

function sourceOf(glob: string): string {
  const hasChoice = /\{.*\}/.test(glob);
  return glob.replace(/^\.?\/|\/$/g, "").replace(GLOB_PART, (part) => {
    if (/[{},]/.test(part) && !hasChoice) return `\\${part}`;
    return part === "," ? "|" : (MEANINGS[part] ?? `\\${part}`);
  });
}

function normalize(path: string): string {
  const steps: string[] = [];
  for (const step of path.replace(/(%[\da-f]{2})+/gi, decodePath).split(/[/\\]/)) {
    const name = step.replace(/;.*/s, "");
    if (name === "..") steps.pop();
    else if (name && name !== ".") steps.push(name);
  }
  return steps.join("/");
}
