// Writes the npm package's types: the declarations of the entry point, and of all that they refer to.
// @ts-check

import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import typescript from "typescript";

const RELATIVE_IMPORT = /"\.\/([\w-]+)"/g;

/** @type {(folder: string) => Promise<void>} */
export async function writeDeclarations(folder) {
  const program = typescript.createProgram(["static/js/petitpas.ts", "static/js/generated.d.ts"], {
    target: typescript.ScriptTarget.ES2022,
    moduleResolution: typescript.ModuleResolutionKind.Bundler,
    strict: true,
    types: [],
    declaration: true,
    emitDeclarationOnly: true,
    // Checking is the lints' job, and would slow every build.
    noCheck: true,
  });
  await mkdir(folder, { recursive: true });
  const modules = new Set(["petitpas"]);
  for (const name of modules) {
    let text = "";
    program.emit(program.getSourceFile(`static/js/${name}.ts`), (_, emitted) => (text = emitted));
    if (!text) throw new Error(`no declarations for ${name}.ts`);
    for (const [, imported = ""] of text.matchAll(RELATIVE_IMPORT)) modules.add(imported);
    // Node's way of resolving modules needs the extension.
    await writeFile(join(folder, `${name}.d.ts`), text.replace(RELATIVE_IMPORT, '"./$1.js"'));
  }
}
