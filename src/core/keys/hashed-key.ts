import SparkMD5 from "spark-md5";

/** The MD5 key that older Transifex Native projects use. */
export function hashedKey(string: string, context?: string): string {
  const text = `5:${string}:${(context ?? "").replaceAll(",", ":")}`;
  // spark-md5 throws on half a surrogate pair.
  return SparkMD5.hash(text.replace(/\p{Cs}/gu, "\ufffd"));
}
