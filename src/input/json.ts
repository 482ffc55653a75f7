import { InputError } from "../errors.js";

const STRING_OR_NUMBER = /"(?:[^"\\]|\\.)*"|-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/g;

/** The entries of a JSON list. Numbers come back as strings, so that they keep every digit. */
export function readJsonList(text: string): unknown[] {
  let list: unknown;
  try {
    JSON.parse(text);
    list = JSON.parse(
      text.replace(STRING_OR_NUMBER, (token) => (token.startsWith('"') ? token : `"${token}"`)),
    );
  } catch (error) {
    throw new InputError(`this is not JSON: ${(error as Error).message.replace(/\p{C}/gu, " ")}`);
  }
  if (!Array.isArray(list))
    throw new InputError('expected a JSON list of coefficients, such as [1, "1/3", -2]');
  return list;
}
