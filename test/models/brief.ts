export function modelOf(rates: Record<string, string>, more: Record<string, object> = {}) {
  const entries = Object.entries(rates).map(([name, rate]) => [name, { rate, ...more[name] }]);
  return { name: "mine", variables: Object.fromEntries(entries) };
}

/** Each state in a line: its values to twelve digits, its multiplicity and its stability. */
export const brief = ({ equilibria }) =>
  equilibria.map(({ state, multiplicity, stability }) => {
    const values = Object.values(state).map((value) => Number(Number(value).toPrecision(12)));
    return `${values} ${multiplicity} ${stability}`;
  });
