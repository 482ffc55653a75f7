import { InputError } from "../errors.js";
import type { Word } from "./pol-header.js";

const [NEWLINE, SPACE, COMMENT, MINUS, ZERO] = [10, 32, 33, 45, 48];

/** Anything above the space but "!". */
const WORD = /["-\uffff]+/y;

/** So many digits are exact in a double. */
const SHORT = 15;

/** Reads the words of a file one at a time, without comments. */
export class Words {
  private position: number = 0;
  private line: number = 1;

  constructor(private readonly text: string) {}

  /** Moves to the next word, if there is one. */
  get isAtEnd(): boolean {
    const { text } = this;
    for (; this.position < text.length; this.position++) {
      const code = text.charCodeAt(this.position);
      if (code === NEWLINE) this.line++;
      else if (code === COMMENT) this.position = this.lineEnd() - 1;
      else if (code > SPACE) return false;
    }
    return true;
  }

  next(what: () => string): Word {
    if (this.isAtEnd) throw new InputError(`the file ends where ${what()} should be`);
    const { text, position, line } = this;
    WORD.lastIndex = position;
    WORD.test(text);
    this.position = WORD.lastIndex;
    return { text: text.slice(position, this.position), line };
  }

  /** Takes the words that follow for as long as they are short integers, until there are `count`. */
  takeShortIntegers(count: number): Float64Array {
    const { text } = this;
    const values = new Float64Array(Math.min(count, text.length));
    let taken = 0;
    while (taken < count && !this.isAtEnd) {
      const isNegative = text.charCodeAt(this.position) === MINUS;
      const start = isNegative ? this.position + 1 : this.position;
      let end = start;
      let value = 0;
      let code = 0;
      for (; end < text.length && end - start <= SHORT; end++) {
        code = text.charCodeAt(end);
        if (code < ZERO || code > ZERO + 9) break;
        value = 10 * value + (code - ZERO);
      }
      if (end === start || code > COMMENT) break;
      values[taken++] = isNegative ? -value : value;
      this.position = end;
    }
    return values.subarray(0, taken);
  }

  /** The `Key;` entries that open the file, if any do. */
  *keywords(): Generator<Word> {
    while (!this.isAtEnd) {
      const [rest] = this.text.slice(this.position, this.lineEnd()).split("!", 1);
      if (!rest.includes(";")) return;
      for (const [text] of rest.slice(0, rest.lastIndexOf(";")).matchAll(/[^;\s][^;]*/g))
        yield { text, line: this.line };
      this.position += rest.lastIndexOf(";") + 1;
      // MPSolve ignores words after the last ";" of a line. Numbers there are kept.
      if (!/^[\s+.-]*\d/.test(rest.slice(rest.lastIndexOf(";") + 1)))
        this.position = this.lineEnd();
    }
  }

  private lineEnd(): number {
    const end = this.text.indexOf("\n", this.position);
    return end < 0 ? this.text.length : end;
  }
}
