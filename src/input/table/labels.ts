export type Role = "power" | "re" | "im";

/** A coefficient column is an `re` column that has no `im` beside it. */
const LABELS: readonly [Role, RegExp][] = [
  ["power", /^(?:(?:powers?|exponents?|degrees?|orders?)(?:of[a-z])?|terms?|pow|exp|deg|[kn])$/],
  ["re", /^(?:coef(?:f|ficient)?s?|values?|[ac][kn]?|re|real(?:part)?)$/],
  ["im", /^(?:im|imag|imaginary(?:part)?)$/],
];

/** What a header says its column holds. Case, spacing and a bracketed remark do not matter. */
export function roleOf(cell: string): Role | undefined {
  if (cell.length > 60) return undefined;
  const label = cell.toLowerCase().replace(/\(.*\)|\[.*\]|[\s_:."'-]/g, "");
  return LABELS.find(([, pattern]) => pattern.test(label))?.[0];
}

/** Whether the cells name the coefficients and one thing more. */
export function namesTwoColumns(cells: readonly string[]): boolean {
  const roles = cells.map(roleOf);
  return roles.includes("re") && (roles.includes("power") || roles.includes("im"));
}

/** The power that a label such as x^3, x², x or const stands for. */
export function powerOfLabel(cell: string): number | undefined {
  if (/^(?:1|const(?:ant)?)$/i.test(cell)) return 0;
  const match = /^[a-z](?:(?:\^|\*\*)(\d+)|([⁰¹²³⁴-⁹]+))?$/i.exec(cell);
  return match ? Number((match[1] ?? match[2] ?? "1").normalize("NFKC")) : undefined;
}
