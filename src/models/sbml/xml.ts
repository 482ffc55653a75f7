import { SaxesParser } from "saxes";
import { InputError } from "../../errors.js";
import { printable } from "../../input/place.js";
import { checkLimit } from "../../limits.js";

/** Names are local: a prefix changes nothing. */
export interface Element {
  readonly name: string;
  readonly namespace: string;
  readonly line: number;
  /** Those in no namespace, or in the element's own. */
  readonly attributes: ReadonlyMap<string, string>;
  /** The others. */
  readonly foreign: readonly { namespace: string; name: string; value: string }[];
  readonly children: Element[];
  /** The text before each child, and after the last. */
  readonly texts: string[];
}

/** These are for people and for other programs, and often make up most of a file. */
const SKIPPED = new Set(["notes", "annotation", "annotation-xml", "message"]);

/** The root of a document. No entity but XML's own five is ever expanded or fetched. */
export function parseXml(text: string): Element {
  checkLimit("modelSize", text.length);
  const parser = new SaxesParser({ xmlns: true });
  const open: (Element | undefined)[] = [];
  let root: Element | undefined;
  parser.on("error", ({ message }) => {
    const cause = printable(message.replace(/^\d+:\d+: |\.$/g, "")).slice(0, 200);
    throw new InputError(`at line ${parser.line}: this is not well-formed XML: ${cause}`);
  });
  parser.on("doctype", (doctype) => {
    if (doctype.includes("<!ENTITY"))
      throw new InputError("<!DOCTYPE> declares entities, which are never read; remove it");
  });
  parser.on("opentag", ({ local: name, uri: namespace, attributes: given }) => {
    checkLimit("nesting", open.length + 1);
    const parent = open.at(-1);
    if (open.length > 0 && (!parent || SKIPPED.has(name))) return void open.push(undefined);
    const all = Object.values(given);
    const isOwn = ({ uri }: { uri: string }): boolean => uri === "" || uri === namespace;
    const element: Element = {
      name,
      namespace,
      line: parser.line,
      attributes: new Map(all.filter(isOwn).map(({ local, value }) => [local, value.trim()])),
      foreign: all
        .filter((attribute) => !isOwn(attribute))
        .map(({ uri, local, value }) => ({ namespace: uri, name: local, value: value.trim() })),
      children: [],
      texts: [""],
    };
    parent?.children.push(element);
    parent?.texts.push("");
    root ??= element;
    open.push(element);
  });
  const onText = (piece: string): void => {
    const texts = open.at(-1)?.texts;
    if (texts) texts[texts.length - 1] += piece;
  };
  parser.on("text", onText);
  parser.on("cdata", onText);
  parser.on("closetag", () => void open.pop());
  parser.write(text.trimStart()).close();
  if (!root) throw new InputError("this is not XML");
  return root;
}

export function childOf(parent: Element | undefined, name: string): Element | undefined {
  return parent?.children.find((child) => child.name === name);
}

/** The entries of one of SBML's lists, without those that a package has added. */
export function listOf(parent: Element | undefined, name: string): Element[] {
  return (parent?.children ?? [])
    .filter((list) => list.name === `listOf${name}` && list.namespace === parent?.namespace)
    .flatMap((list) => list.children.filter((entry) => entry.namespace === list.namespace));
}

export function isSet(element: Element, attribute: string): boolean {
  return /^(true|1)$/i.test(element.attributes.get(attribute) ?? "");
}

/** An error that names an element and its line. */
export function errorIn(element: Element, problem: string): InputError {
  const key = ["id", "variable", "symbol", "species"].find((k) => element.attributes.has(k));
  const label = key ? ` ${key}="${element.attributes.get(key)?.slice(0, 60)}"` : "";
  return new InputError(printable(`at line ${element.line}: <${element.name}${label}> ${problem}`));
}
