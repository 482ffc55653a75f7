// The words after --set.
import { InputError } from "../src/errors.js";
import { parseKeepingDigits } from "../src/input/json.js";
import { printable, quoted, within } from "../src/input/place.js";

/** `a=1`, `a=1,b=2`, a list `L=1,2`, or JSON such as `buffers=[]`. */
export function assignmentsIn(word: string): [string, unknown][] {
  return word.split(/,(?=\s*[\p{L}_][\p{L}\d_]*\s*=)/u).map((assignment) => {
    const [, name, value] = /^\s*([^=]*?)\s*=\s*(\S.*)$/s.exec(assignment) ?? [];
    if (!name) throw new InputError(`--set takes name=value, not ${quoted(assignment)}`);
    if (!/^[[{]/.test(value)) return [name, value.includes(",") ? value.split(",") : value];
    return within(
      () => `--set ${printable(name)}`,
      () => [name, parseKeepingDigits(value)],
    );
  });
}
