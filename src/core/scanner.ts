/** A recursive-descent parser extends this to read its text with sticky patterns. */
export class Scanner {
  protected at = 0;

  constructor(protected readonly text: string) {}

  protected eat(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (match) this.at = pattern.lastIndex;
    return match;
  }
}
