/** A list, as many pages end in what only looks like an extension: `/users/a.name`, `/v1.2`. */
const FILE_TYPES = [
  "apng avif bmp gif heic ico jpeg jpg jxl png svg tif tiff webp",
  "aac avi flac m3u8 m4a m4s m4v mkv mov mp3 mp4 mpd oga ogg ogv opus srt vtt wav webm",
  "css eot js json map mjs otf ttf wasm webmanifest woff woff2",
  "atom csv doc docx epub ics odp ods odt pdf ppt pptx rss rtf txt vcf xls xlsx xml",
  "7z apk bin bz2 deb dmg exe gz iso jar msi pkg rar rpm tar tgz xz zip zst",
];

const FILE = RegExp(`\\.(${FILE_TYPES.join(" ").replaceAll(" ", "|")})$`, "i");

/** Its extension says that it is no page. */
export function namesFile(path: string): boolean {
  return FILE.test(path);
}
