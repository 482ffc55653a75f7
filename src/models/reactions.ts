import { InputError } from "../errors.js";
import { suggestionFor } from "../input/nearest-name.js";
import { quoted, within } from "../input/place.js";
import { parseExpression } from "../input/expression.js";
import type { Model, ReactionModel, Variable } from "./model.js";

const ARROW = /<?[-=]+>|[→⇌↔⇄]/u;
const TERM = /^(\d+(?:\.\d+)?(?:\/\d+)?)?\s*\*?\s*([\p{L}_][\p{L}\d_]*)$/u;

/** Each name on one side of an equation, with its stoichiometry as the start of a product. */
function termsIn(side: string): [name: string, factor: string][] {
  if (/^\s*[0∅]?\s*$/u.test(side)) return [];
  return side.split("+").map((term) => {
    const [, count, name] = TERM.exec(term.trim()) ?? [];
    if (!name)
      throw new InputError(`${quoted(term.trim())} must be a name, or a number and a name`);
    return [name, count ? `${count}*` : ""];
  });
}

/** The same model, with a rate for each variable. A parameter that takes part is held constant. */
export function withRates(model: Model | ReactionModel): Model {
  if (!("reactions" in model)) return model;
  const { reactions, ...rest } = model;
  const known = Object.keys({ ...model.variables, ...model.parameters });
  const terms = new Map(Object.keys(model.variables).map((name) => [name, ""]));
  for (const [index, { equation, rate }] of reactions.entries()) {
    within(
      () => `reaction ${index + 1}, ${quoted(equation)}`,
      () => {
        const sides = equation.split(ARROW);
        if (sides.length !== 2) throw new InputError('it needs one arrow, as in "E + S -> C"');
        parseExpression(rate, new Set(known));
        for (const [side, sign] of ["-", "+"].entries()) {
          for (const [name, factor] of termsIn(sides[side])) {
            if (!known.includes(name))
              throw new InputError(
                `${quoted(name)} is neither a variable nor a parameter; ${suggestionFor(name, known)}`,
              );
            if (terms.has(name)) terms.set(name, `${terms.get(name)} ${sign} ${factor}(${rate})`);
          }
        }
      },
    );
  }
  const variables = Object.entries(model.variables).map(([name, species]): [string, Variable] => {
    const rate = terms.get(name)?.replace(/^ \+ /, "").replace(/^ - /, "-");
    if (rate && species.rate !== undefined)
      throw new InputError(
        `the variable ${quoted(name)} has a rate, and takes part in reactions; give it just one of these`,
      );
    return [name, { ...species, rate: rate || (species.rate ?? "0") }];
  });
  return { ...rest, variables: Object.fromEntries(variables) };
}
