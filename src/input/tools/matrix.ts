import { InputError } from "../../errors.js";
import type { Recogniser } from "../form.js";
import { matrixError } from "../list.js";
import { callIn } from "./call.js";

/** A matrix of one row or one column is a list. */
export const matrices: Recogniser = (text, _, inner) => {
  if (/\\begin\{[pbvBV]?matrix\}/.test(text)) throw matrixError();
  const call = callIn(
    text,
    /^(?:(?:Immutable|Mutable)?(?:Dense)?Matrix|matrix|mat|rbind|cbind|MatrixForm)$/,
  );
  if (call === undefined) return undefined;
  if (call.operands.length !== 1 || call.keywords.size > 0) throw matrixError();
  const form = inner(call.operands[0]);
  if (form.kind === "list") return form;
  throw form.kind === "several" ? matrixError() : new InputError(`${call.name} needs a list`);
};
