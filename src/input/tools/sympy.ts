// SymPy's wrappers, which Maple, Sage and MATLAB's symbolic toolbox mostly share.
import { InputError } from "../../errors.js";
import { expression, type Recogniser } from "../form.js";
import { quoted } from "../place.js";
import { callIn } from "./call.js";

const WRAPPERS =
  /^(?:Poly|PurePoly|Eq|C?RootOf|ComplexRootOf|rootof|root|roots|nroots|all_roots|solve|solveset|vpasolve|expand|factor|simplify)$/;
const NUMBERS =
  /\b(?:(?:sp|sym|sympy)\.)?(?:Rational\((-?\d+), *(-?\d+)\)|(?:S|Integer)\((-?\d+)\))/g;
const RANGED = /\b(Sum|Product|summation|product)\((.*?), *\((\w+), *([^(),]+), *([^(),]+)\)\)/g;

export const sympy: Recogniser = (text, { note }, inner) => {
  const call = callIn(text.replace(/\.(?:nroots|all_roots)\(\)$/, ""), WRAPPERS);
  if (call === undefined) {
    if (text.length > 1e6 && !text.includes("Rational(")) return undefined;
    const plain = text
      .replace(
        NUMBERS,
        (_, top?: string, bottom?: string, whole?: string) => `(${whole ?? `${top}/${bottom}`})`,
      )
      .replace(
        RANGED,
        (_, name: string, ...parts: string[]) =>
          `${/^s/i.test(name) ? "sum" : "prod"}(${parts.slice(0, 4).join(", ")})`,
      );
    return plain === text ? undefined : inner(plain);
  }
  const { name, operands, keywords } = call;
  if (operands.length === 0) throw new InputError(`${name} needs a polynomial`);
  if (name === "Eq") return inner(`(${operands[0]}) - (${operands.at(1) ?? 0})`);
  // root(x, 3) is a cube root, and only root(f, x, k) is MATLAB's root of a polynomial.
  if (name === "root" && operands.length < 3) return undefined;
  if (keywords.has("modulus") || /^['"]?(?:GF|FF)/.test(keywords.get("domain") ?? ""))
    throw new InputError(
      "this polynomial is over a finite field, and rootsweep finds complex roots",
    );
  if (/root_?of|^root$/i.test(name))
    note(`${name} stands for one root; all the roots of its polynomial are listed`);
  else {
    const others = [...operands.slice(1), ...(name === "solveset" ? keywords.values() : [])];
    const dropped = others.find((operand) => !/^\p{L}(?:_?\d+)?$/u.test(operand));
    if (dropped) note(`${quoted(dropped)} is ignored; all the roots are listed`);
  }
  // Maple's unknown.
  return name === "RootOf" ? expression(operands[0].replaceAll("_Z", "Z")) : inner(operands[0]);
};
