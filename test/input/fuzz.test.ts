import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../src/errors.js";
import { readJsonLines } from "../../src/input/batch.js";
import { decodeText } from "../../src/input/decode.js";
import type { Input, ReadOptions } from "../../src/input/input.js";
import { abridgedText } from "../../src/input/write.js";
import { exact } from "../../src/number/exact.js";
import { expand, sizeInDigits } from "../../src/polynomial/arithmetic.js";
import { degreeOf, fromTerms } from "../../src/polynomial/polynomial.js";
import { read, termsIn } from "./reading.js";

const settings = { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 2000) };

function unlessRefused<Result>(reader: () => Result): Result | undefined {
  try {
    return reader();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

const exactly = ({ factors }: ReturnType<typeof read>) => termsIn(expand(factors));

/** An input is refused with our own error, or gives a polynomial that prints and reads back. */
function survives(input: Input, options: ReadOptions = {}): void {
  const reading = unlessRefused(() => read(input, options));
  if (reading === undefined) return;
  const text = abridgedText(reading);
  expect(text.length).toBeLessThan(3000);
  const isHuge = ({ base, multiplicity }) => multiplicity * sizeInDigits(base) > 3000;
  if (text.includes("…") || reading.factors.some(isHuge)) return;
  expect(exactly(read(text)), text).toEqual(exactly(reading));
}

const NUMBERS = ["0", "1", "2", "12", "-3", "4.5", "1e3", "1e-9", ".", "1/3", "2i", "1,5", "1,000"];
const SPACING = [" ", "\n", "\r", "\t", ",", ";", '"', "#", "-", "+", "\u00a0"];

const grammars: [ending: string, samples: string[], pieces: string[]][] = [
  [
    "txt",
    ["p(z) = 2z³ − 4.5·z + (1+i)^2", "\\frac{1}{2}x^{3} - (x-1)^2(x+2)/3 = 1.5D+03"],
    [..."xzeijId^*/()[]{}=²⁻½π$_\\`", "**", "*^", "\\frac", "\\left", "sin", "99999999999"],
  ],
  [
    "txt",
    ["array([1. +2.j, -3.5, 4])", "p =\n\n 1.0e+03 *\n\n 1 2 + 3i 4", "{{1},{2 I},{3*^2}}"],
    [..."[]{}()'j%=", "...", "array(", "dtype=", "Columns 1 through 2", "np.float64("],
  ],
  [
    "csv",
    ['Fit\n"power";re;im\n2;1,5;0\n0;"1";2', "x^2,x,1\n1,2,3", "k,1,0\nc,2,3", "1\n2,5\n3"],
    ["power", "coefficient", "re", "im", "x^2", "x", "sep=", "title", "#N/A", '""'],
  ],
  [
    "pol",
    ["Degree=2;\nReal;\n1 2 3", "Degree=2;Secular;\n1 0 2 0 1 1 3 0", "srq 0 2 2\n0 1 2 2 1 1"],
    ["!", "=", "Degree=", "Sparse;", "Chebyshev;", "Secular;", "Precision=", "uri", "dcq"],
  ],
  [
    "json",
    ['{"coefficients": [1, "2/3", {"re": 1, "im": 2}], "ascending": true}', '[1,2]\n"x^2-1"'],
    [..."[]{}:\\", "null", "true", '"re"', '"input"', '"digits"', '"__proto__"'],
  ],
];

test.each(grammars)(
  "a .%s file like %j, damaged or made up, never crashes",
  (ending, samples, own) => {
    const piece = fc.constantFrom(...NUMBERS, ...SPACING, ...own, ...own);
    const madeUp = fc.array(piece, { maxLength: 12 }).map((pieces) => pieces.join(""));
    const edit = fc.tuple(fc.nat(80), fc.nat(3), fc.oneof(piece, fc.constant("")));
    const damaged = fc
      .tuple(fc.constantFrom(...samples), fc.array(edit, { maxLength: 3 }))
      .map(([sample, edits]) =>
        edits.reduce((text, [place, cut, added]) => {
          const at = place % (text.length + 1);
          return text.slice(0, at) + added + text.slice(at + cut);
        }, sample),
      );
    fc.assert(
      fc.property(fc.oneof(madeUp, damaged), fc.boolean(), (text, decimalComma) => {
        const file = { name: `p.${ending}`, text };
        survives(file, { decimalComma });
        survives(text);
        if (ending === "json") unlessRefused(() => readJsonLines(file));
      }),
      settings,
    );
  },
);

test("no bytes and no values crash a reader", () => {
  fc.assert(
    fc.property(
      fc.uint8Array(),
      fc.string({ unit: "binary" }),
      fc.anything(),
      (bytes, text, value) => {
        survives(unlessRefused(() => decodeText(bytes)) ?? "");
        survives(text);
        survives([1, value] as Input);
      },
    ),
    settings,
  );
});

test("a polynomial that is printed in full reads back unchanged", () => {
  const part = fc.oneof(fc.bigInt(-3n, 3n), fc.bigInt(-(10n ** 12n), 10n ** 12n));
  const denominator = fc.oneof(
    fc.bigInt(1n, 12n),
    fc.nat(40).map((k) => 10n ** BigInt(k)),
  );
  const term = fc.tuple(fc.nat(12), part, fc.oneof(fc.constant(0n), part), denominator);
  const polynomial = fc
    .array(term, { minLength: 1, maxLength: 6 })
    .map((terms) =>
      fromTerms(
        terms.map(([power]) => power),
        terms.map(([, ...parts]) => exact(...parts)),
      ),
    )
    .filter((f) => degreeOf(f) >= 0);
  const factor = fc.record({ base: polynomial, multiplicity: fc.integer({ min: 1, max: 2 }) });
  const factors = fc.array(factor, { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(factors, fc.constantFrom("x", "e", "d", "j", "k_1"), (factors, unknown) => {
      const text = abridgedText({ factors, unknown });
      fc.pre(!text.includes("…"));
      const again = read(text);
      expect(termsIn(expand(again.factors))).toEqual(termsIn(expand(factors)));
    }),
    { ...settings, numRuns: settings.numRuns / 5 },
  );
});
