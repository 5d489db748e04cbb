/** The Latin letter of a shortcut, whatever Caps Lock says. Other scripts go by the key's position. */
export function letterOf({ key, code }: KeyboardEvent): string {
  return (/^[ -~]$/.test(key) ? key : code.replace(/^Key/, "")).toLowerCase();
}
