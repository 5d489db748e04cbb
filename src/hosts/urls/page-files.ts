/** The files that a server tries for a path: by its name, as a folder's index, or without its extension. */
export function filesServing(encodedPath: string): string[] {
  const path = decodePath(encodedPath);
  const folder = path.replace(/(?<=[^/])$/, "/");
  return [path, `${folder}index.html`, `${folder}index.htm`, `${path}.html`];
}

export function encodePath(file: string): string {
  return file.split("/").map(encodeURIComponent).join("/");
}

export function decodePath(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    // A "%" that escapes nothing is part of the name.
    return path;
  }
}
