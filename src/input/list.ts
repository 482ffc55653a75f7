const NUMBER = /^[+-]?[\d.][\d.eEi/+-]*$/;

/** The entries of a list of numbers; undefined if the text is not one. */
export function splitList(text: string): string[] | undefined {
  const inside = text
    .trim()
    .replace(/^\[([^]*)\]$/, "$1")
    .trim();
  if (inside.includes(",")) return inside.split(",");
  const words = inside.split(/\s+/);
  return (words.length > 1 || inside !== text.trim()) && words.every((word) => NUMBER.test(word))
    ? words
    : undefined;
}
