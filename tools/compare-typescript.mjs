// Lists what a TypeScript client has lost: node compare-typescript.mjs RELEASED_FOLDER TODAYS_FOLDER.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";

const [released, today] = process.argv.slice(2).map((folder) => resolve(folder));
const ts = createRequire(`${today}/`)("typescript");

/** Gives a line for each thing that a program can write, such as `dockroute Client.solve(1).seed`. */
function surface(folder) {
  const modules = Object.entries(JSON.parse(readFileSync(`${folder}/package.json`, "utf8")).exports)
    .map(([name, { types }]) => [`dockroute${name.slice(1)}`, resolve(folder, types.replace("dist", "src").replace(".d.ts", ".ts"))]);
  const program = ts.createProgram(modules.map(([, file]) => file), { strict: true, module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2022 });
  const checker = program.getTypeChecker();
  const lines = new Set();

  // The generated messages follow the schema, which buf compares.
  const isOurs = (symbol) => symbol?.declarations?.some((d) => /\/src\/(?!gen\/)/.test(d.getSourceFile().fileName.slice(folder.length)) && !d.getSourceFile().isDeclarationFile);
  const isHidden = (d) => ts.getCombinedModifierFlags(d) & ts.ModifierFlags.NonPublicAccessibilityModifier
    || (d.name && ts.isPrivateIdentifier(d.name)) || ts.getJSDocTags(d).some((tag) => tag.tagName.text === "internal");

  function walk(path, type, within) {
    if (within.includes(type)) return;
    const visit = (suffix, inner) => walk(path + suffix, inner, [...within, type]);
    lines.add(path);
    if (type.isUnionOrIntersection()) return type.types.forEach((member) => visit("", member));
    if (!(type.flags & ts.TypeFlags.Object)) return void lines.add(`${path}: ${checker.typeToString(type)}`);
    if (!isOurs(type.symbol) && type.objectFlags & ts.ObjectFlags.Reference) {
      lines.add(`${path}: ${type.symbol?.name}`);
      checker.getTypeArguments(type).forEach((argument, i) => visit(`<${i}>`, argument));
    } else if (!isOurs(type.symbol) && type.aliasSymbol) {
      lines.add(`${path}: ${type.aliasSymbol.name}`);
    }
    for (const property of type.getProperties().filter((p) => isOurs(p) && !p.declarations.some(isHidden))) {
      visit(`.${property.name.replace(/@\d+$/, "")}`, checker.getTypeOfSymbol(property));
    }
    if (!isOurs(type.symbol)) return;
    for (const signature of [...type.getCallSignatures(), ...type.getConstructSignatures()].filter((s) => !s.declaration || !isHidden(s.declaration))) {
      signature.parameters.forEach((parameter, i) => visit(`(${i})`, checker.getTypeOfSymbol(parameter)));
      for (let count = signature.minArgumentCount; count <= signature.parameters.length; count++) lines.add(`${path} with ${count} arguments`);
      visit("()", signature.getReturnType());
    }
  }

  for (const [name, file] of modules) {
    for (const exported of checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))) {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      const isValue = symbol.flags & ts.SymbolFlags.Value && !exported.declarations.some(ts.isTypeOnlyImportOrExportDeclaration);
      if (isValue) walk(`${name} typeof ${exported.name}`, checker.getTypeOfSymbol(symbol), []);
      if (symbol.flags & ts.SymbolFlags.Type) walk(`${name} ${exported.name}`, checker.getDeclaredTypeOfSymbol(symbol), []);
    }
  }
  return lines;
}

const [before, now] = [surface(released), surface(today)];
if (!before.has("dockroute Client.solve(1).seed")) throw new Error("the options of Client.solve were not found in the release");
const gone = [...before].filter((line) => !now.has(line));
for (const line of gone) console.log(`${line} is gone`);
process.exitCode = gone.length > 0 ? 1 : 0;
