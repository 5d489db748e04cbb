export function stringsOf(count: number): string {
  return count === 1 ? "1 string" : `${count.toLocaleString("en")} strings`;
}
