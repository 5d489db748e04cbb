/** As servers find a page: by its name, as a folder's index, or without its extension. */
export function filesServing(encodedPath: string): string[] {
  let path = encodedPath;
  try {
    path = decodeURIComponent(path);
  } catch {
    // A "%" that escapes nothing is part of the name.
  }
  const folder = path.replace(/(?<=[^/])$/, "/");
  return [path, `${folder}index.html`, `${folder}index.htm`, `${path}.html`];
}
