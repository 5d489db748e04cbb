import { filesServing } from "../../hosts/urls/page-files.js";

const MAX_FOLDERS = 4;

/**
 * The path that the site is served under, such as `/docs/`, if its `urls` from the root lead to
 * more of its files after that is dropped than they do as they stand.
 */
export function findSubPath(urls: Iterable<string>, files: Set<string>): string | undefined {
  const exists = (path: string): boolean => filesServing(path).some((file) => files.has(file));
  const paths = new Set([...urls].flatMap((url) => /^\s*\/(?!\/)([^?#]*)/.exec(url)?.[1] ?? []));
  const matches = new Map<string, string[]>();
  let direct = 0;
  for (const path of paths) {
    if (exists(path)) {
      direct++;
      continue;
    }
    const steps = path.split("/");
    for (let count = 1; count <= Math.min(steps.length, MAX_FOLDERS); count++) {
      const prefix = `/${steps.slice(0, count).join("/")}/`;
      const rest = steps.slice(count).join("/");
      if (exists(rest)) matches.set(prefix, [...(matches.get(prefix) ?? []), rest]);
    }
  }
  // A link to any folder would pass for a link to the home page, so that alone proves nothing.
  const [best] = [...matches]
    .filter(([, rests]) => rests.length > direct && rests.some(Boolean))
    .sort(([, one], [, other]) => other.length - one.length);
  return best?.[0];
}

/** The site's address, if `url` is an absolute address of `page`. */
export function addressFrom(url: string, page: string): string | undefined {
  const parsed = URL.parse(url);
  if (!parsed || !/^https?:$/.test(parsed.protocol)) return undefined;
  // Generators write this where the owner has named no address.
  if (/^(localhost|127\.0\.0\.1)$/.test(parsed.hostname)) return undefined;
  const steps = parsed.pathname.split("/");
  // "/docs" may be a folder without its slash, but "/other.html" is not.
  const most = steps.length - (/\.\w+$/.test(parsed.pathname) ? 1 : 0);
  for (let count = 1; count <= most; count++) {
    if (filesServing(steps.slice(count).join("/")).includes(page))
      return `${parsed.origin}${steps.slice(0, count).join("/")}/`;
  }
  return undefined;
}
