export type Role = "power" | "re" | "im";

/** A coefficient column is an `re` column that has no `im` beside it. English, German, French, Spanish. */
const LABELS: readonly [Role, RegExp][] = [
  [
    "power",
    /^(?:(?:powers?|exponents?|degrees?|orders?)(?:of[a-z])?|terms?|pow|exp|deg|[kn]|potenz(?:en)?|exponenten|grad|ordnung|puissances?|exposants?|degres?|ordre|termes?|potencias?|exponentes?|grados?|orden|terminos?)$/,
  ],
  [
    "re",
    /^(?:coef(?:f|ficient)?s?|values?|[ac][kn]?|re|real(?:part|teil)?|koeff(?:izient(?:en)?)?|werte?|valeurs?|(?:partie)?reel(?:le)?|coeficientes?|valor(?:es)?|partereal)$/,
  ],
  [
    "im",
    /^(?:im|imag|imaginary(?:part)?|imaginar(?:teil)?|(?:partie)?imaginaire|(?:parte)?imaginari[ao])$/,
  ],
];

/** Case, accents, spacing and a bracketed remark do not matter. */
function plainLabel(cell: string): string {
  const label = cell.slice(0, 60).normalize("NFD").toLowerCase();
  return label.replace(/\(.*\)|\[.*\]|[\s_:."'-]|\p{M}/gu, "");
}

/** What a header says its column holds. */
export function roleOf(cell: string): Role | undefined {
  if (cell.length > 60) return undefined;
  const label = plainLabel(cell);
  return LABELS.find(([, pattern]) => pattern.test(label))?.[0];
}

/** A label that tools give to row numbers. pandas and R give none. */
export function namesRows(cell: string): boolean {
  return /^(?:|#|n°|nº|no|nr|num|number|id|idx|index|indice|row|line|zeile|ligne|fila|name|nom|nombre|label|run|case|unnamed0)$/.test(
    plainLabel(cell),
  );
}

/** A label for powers that may as well stand over row numbers. */
export function mayNameRows(cell: string): boolean {
  return /^(?:[kn]|terms?|order|termes?|ordre|terminos?|orden)$/.test(plainLabel(cell));
}

/** Whether the cells name the coefficients and one thing more. */
export function namesTwoColumns(cells: readonly string[]): boolean {
  const roles = cells.map(roleOf);
  return roles.includes("re") && (roles.includes("power") || roles.includes("im"));
}

const CONSTANT =
  /^(?:1(?:[.,]0+)?(?:e\+?0+)?|const(?:ant|ante)?\.?|konst(?:ante)?|\(?intercept\)?)$/i;
const POWER = /^(?:I\()?([a-z])(?:(?:\^|\*\*)\{?(\d+)\}?|([⁰¹²³⁴-⁹]+))?\)?$/i;
const INDEXED = /^(\p{L}{1,12})[ _]?[[({]?(\d+|[₀-₉]+)[\])}]?$/u;

export interface Family {
  /** The power that each cell stands for, if it is a member. */
  readonly powers: readonly (number | undefined)[];
  /** `x^2` is a power. `a2` is an index, which is a power if there is an `a0`. `V1` only counts. */
  readonly kind: "powers" | "indices" | "counts";
}

/** Labels that belong together, such as x^2, x, 1 or a0, a1, a2. Other cells may stand beside them. */
export function familyIn(cells: readonly string[]): Family | undefined {
  const hasConstant = cells.some((cell) => CONSTANT.test(cell));
  const members = cells.map((cell) => {
    const [power, indexed] = [POWER.exec(cell), INDEXED.exec(cell)];
    const [, stem, ...digits] = power ?? indexed ?? [];
    const number = Number((digits.find((text) => text !== undefined) ?? "1").normalize("NFKC"));
    return stem === undefined ? undefined : { stem, number, isPower: power !== null };
  });
  const counts = new Map<string, number>();
  for (const member of members)
    if (member) counts.set(member.stem, (counts.get(member.stem) ?? 0) + 1);
  const [stem, count] = [...counts].reduce(
    (best, next) => (next[1] > best[1] ? next : best),
    ["", 0],
  );
  if (count + Number(hasConstant) < 2 || (count === 1 && !/^[xzst]$/i.test(stem))) return undefined;
  if ([...counts].some(([other, size]) => other !== stem && size > 1)) return undefined;
  const powers = members.map((member, k) =>
    member?.stem === stem ? member.number : CONSTANT.test(cells[k]) ? 0 : undefined,
  );
  const arePowers =
    hasConstant || members.some((member) => member?.stem === stem && member.isPower);
  return { powers, kind: arePowers ? "powers" : powers.includes(0) ? "indices" : "counts" };
}

/** The powers that a whole row or column of labels gives. */
export function powersOfLabels(
  cells: readonly string[],
  note?: (note: string) => void,
): number[] | undefined {
  if (/^[\d\s.,+-]*$/.test(cells[0] + cells[cells.length - 1])) return undefined;
  const family = familyIn(cells);
  if (!family || family.kind === "counts" || !family.powers.every((power) => power !== undefined))
    return undefined;
  if (family.kind === "indices") {
    const first = cells[family.powers.indexOf(0)];
    note?.(
      `${first} is read as the constant term; if it belongs to the highest power, as in a filter, remove the labels`,
    );
  }
  return family.powers as number[];
}
