/** Pictures, sound, video and documents, of which a locale may have its own. */
const MEDIA_TYPES = [
  "apng avif bmp gif heic ico jpeg jpg jxl png svg tif tiff webp",
  "aac avi flac m3u8 m4a m4s m4v mkv mov mp3 mp4 mpd oga ogg ogv opus srt vtt wav webm",
  "doc docx epub odp ods odt pdf ppt pptx rtf xls xlsx",
];

/** The types are listed, as many pages end in what only looks like an extension: `/users/a.name`, `/v1.2`. */
const FILE_TYPES = [
  ...MEDIA_TYPES,
  "css eot js json map mjs otf ttf wasm webmanifest woff woff2",
  "atom csv ics rss txt vcf xml",
  "7z apk bin bz2 deb dmg exe gz iso jar msi pkg rar rpm tar tgz xz zip zst",
];

const endingIn = (types: string[]): RegExp =>
  RegExp(`\\.(${types.join(" ").replaceAll(" ", "|")})$`, "i");

const FILE = endingIn(FILE_TYPES);
const MEDIA = /*#__PURE__*/ endingIn(MEDIA_TYPES);

export function namesMedia(path: string): boolean {
  return MEDIA.test(path);
}

/** Whether the extension of `path` says that it is no page. */
export function namesFile(path: string): boolean {
  return FILE.test(path);
}
