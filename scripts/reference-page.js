// Writes docs/reference.md from the declarations and comments of everything that the package exports.
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { format, resolveConfig } from "prettier";
import ts from "typescript";

export const PAGE = "docs/reference.md";

const INTRODUCTION = `# Library reference

<!-- \`node scripts/reference-page.js\` writes this page. To change it, change the source. -->

Every name that the package exports, by the module that you import it from. For examples, start with
[solving](solving.md). A \`?\` marks what may be left out. A type marked "not exported" cannot be imported,
and is listed because another one mentions it. \`Decimal\` is the class of decimal.js.`;

/** The compiler's view of the source, and the symbols that each entry of package.json exports. */
export function readExports() {
  const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
  const files = Object.entries(exports).map(([entry, { types }]) => [
    entry.replace(".", "rootsweep"),
    types.replace("./dist/types/", "").replace(".d.ts", ".ts"),
  ]);
  const options = { module: ts.ModuleKind.NodeNext, lib: ["lib.es2020.d.ts"], types: [] };
  const host = ts.createCompilerHost(options);
  // Other packages would take longer to read than our own source, and only zod shapes our types.
  host.directoryExists = (path) =>
    !/node_modules\/(?!zod)/.test(path) && ts.sys.directoryExists(path);
  const program = ts.createProgram(
    files.map(([, file]) => file),
    options,
    host,
  );
  const checker = program.getTypeChecker();
  const entries = files.map(([entry, file]) => [
    entry,
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))),
  ]);
  return { checker, entries };
}

const IN_FULL = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.InTypeAlias;
const printer = ts.createPrinter({ removeComments: true });

function codeOf(node) {
  return printer
    .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
    .replace(/\breadonly (?=\w+\??:)/g, "")
    .replace(/\s+/g, " ")
    .replace(/; }/g, " }");
}

function commentOf(node) {
  return (ts.getTextOfJSDocComment(node.jsDoc?.at(-1)?.comment) ?? "")
    .replace(/\s+/g, " ")
    .replace(/`.*?`|[*<_]/g, (text) => (text.length > 1 ? text : `\\${text}`));
}

function isPublic(node) {
  const isHidden =
    ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier;
  return !isHidden && !ts.isPrivateIdentifier(node.name);
}

/** Describes declarations. `mention` hears of each type of ours that a description names. */
function describer(checker, isExported, mention) {
  function typeOf(node) {
    // A type that is derived from a value is spelled out.
    if (/\btypeof /.test(node.getText()))
      return checker.typeToString(checker.getTypeFromTypeNode(node), undefined, IN_FULL);
    (function visit(part) {
      const name = ts.isTypeReferenceNode(part) ? part.typeName : part.expression;
      if (name && ts.isIdentifier(name)) mention(checker.getSymbolAtLocation(name));
      ts.forEachChild(part, visit);
    })(node);
    return codeOf(node);
  }

  const genericsOf = ({ typeParameters }) =>
    typeParameters ? `<${typeParameters.map(typeOf).join(", ")}>` : "";

  function signatureOf(node) {
    const mark = node.questionToken || (ts.isParameter(node) && node.initializer) ? "?" : "";
    const name = ts.isObjectBindingPattern(node.name) ? "options" : node.name.getText();
    const isCalled = node.parameters && !ts.isGetAccessor(node);
    const call = isCalled ? `(${node.parameters.map(signatureOf).join(", ")})` : "";
    return `${node.dotDotDotToken ? "..." : ""}${name}${mark}${genericsOf(node)}${call}: ${typeOf(node.type)}`;
  }

  /** Members that come from an exported type are left to that; all others are listed. */
  function shapeOf(node) {
    const membersOf = (type) => checker.getTypeAtLocation(type).getProperties();
    const bases = (node.heritageClauses ?? [])
      .flatMap(({ types }) => types)
      .filter(
        ({ expression }) =>
          ts.isClassDeclaration(node) || isExported(checker.getSymbolAtLocation(expression)),
      );
    const inherited = new Set(
      bases.flatMap(membersOf).map(({ valueDeclaration }) => valueDeclaration),
    );
    const members = membersOf(node)
      .map(({ declarations: [member] }) => member)
      .filter((member) => !inherited.has(member) && isPublic(member));
    return [
      bases.length > 0
        ? `Extends ${bases.map((base) => `\`${typeOf(base)}\``).join(" and ")}.`
        : "",
      members
        .map(
          (member) =>
            `- \`${signatureOf(member)}\`${commentOf(member) && ` — ${commentOf(member)}`}`,
        )
        .join("\n"),
    ];
  }

  const block = (code) => `\`\`\`ts\n${code}\n\`\`\``;

  return (symbol) => {
    const declared = symbol.declarations.filter((node, _, all) => all.length === 1 || !node.body);
    const [node] = declared;
    const kind = ts.isClassDeclaration(node) ? "class " : "";
    const heading = `### ${kind}\`${symbol.name}\`${isExported(symbol) ? "" : " (not exported)"}`;
    if (node.members) return [heading, commentOf(node), ...shapeOf(node)];
    if (ts.isTypeAliasDeclaration(node))
      return [
        heading,
        commentOf(node),
        block(`type ${symbol.name}${genericsOf(node)} = ${typeOf(node.type)}`),
      ];
    const keyword = ts.isFunctionDeclaration(node) ? "function" : "const";
    return [
      heading,
      ...declared.flatMap((each) => [
        commentOf(keyword === "const" ? each.parent.parent : each),
        block(`${keyword} ${signatureOf(each)}`),
      ]),
    ];
  };
}

export async function referencePage({ checker, entries } = readExports()) {
  const resolved = (symbol) =>
    symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const exported = new Set(entries.flatMap(([, symbols]) => symbols.map(resolved)));
  const seen = new Set(exported);
  const rank = ({ flags }) =>
    flags & ts.SymbolFlags.Class ? 1 : flags & ts.SymbolFlags.Value ? 0 : 2;
  const sections = entries.flatMap(([entry, symbols]) => {
    const listed = symbols
      .map(resolved)
      .sort((a, b) => rank(a) - rank(b) || a.name.localeCompare(b.name, "en"));
    const describe = describer(
      checker,
      (symbol) => exported.has(resolved(symbol)),
      (name) => {
        const symbol = resolved(name);
        const parent = symbol?.declarations?.[0].parent;
        if (!parent || !ts.isSourceFile(parent) || parent.isDeclarationFile || seen.has(symbol))
          return;
        seen.add(symbol);
        listed.push(symbol);
      },
    );
    const parts = [`## \`${entry}\``];
    for (const symbol of listed) parts.push(...describe(symbol));
    return parts;
  });
  const contents = entries
    .map(([entry]) => `[\`${entry}\`](#${entry.replace("/", "")})`)
    .join(" · ");
  const text = [INTRODUCTION, contents, ...sections].filter(Boolean).join("\n\n");
  return format(text, { ...(await resolveConfig(PAGE)), filepath: PAGE });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(PAGE, await referencePage());
