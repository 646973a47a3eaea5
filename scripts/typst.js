// Compiles each Typst file that is named to a PDF beside it. A warning is a failure.

import { NodeCompiler } from "@myriaddreamin/typst-ts-node-compiler";
import { readFileSync, writeFileSync } from "node:fs";

const compiler = NodeCompiler.create();
for (const path of process.argv.slice(2)) {
  const compiled = compiler.compile({ mainFileContent: readFileSync(path, "utf8") });
  const complaints = compiled.takeError() ?? compiled.takeWarnings();
  if (!compiled.result || complaints?.shortDiagnostics.length) {
    console.error(path, complaints && compiler.fetchDiagnostics(complaints));
    process.exit(1);
  }
  writeFileSync(path.replace(/\.typ$/, ".pdf"), compiler.pdf(compiled.result));
}
