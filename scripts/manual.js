// Writes the manual as web pages, which Help links to.
// @ts-check

import { copyFile, mkdir, readdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { Marked } from "marked";

/** @type {(text: string) => string} */
const anchor = (text) => text.toLowerCase().replace(/[^\p{L}\p{N} -]/gu, "").replaceAll(" ", "-");

const markdown = new Marked({
  walkTokens(token) {
    if (token.type !== "link" && token.type !== "image") return;
    token.href = token.href.replace(/^docs\//, "").replace(/^\.\.\/README/, "index").replace(/^([\w-]+)\.md\b/, "$1.html").replace(/^LICENSE-\w+/, "$&.txt");
  },
  renderer: {
    heading({ tokens, text, depth }) {
      return `<h${depth} id="${anchor(text)}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
    },
  },
});

/** @type {(source: string) => string} */
const page = (source) => `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8" />
<meta name="viewport" content="width=device-width, initial-scale=1" />
<title>${/^# (.*)/.exec(source)?.[1] ?? ""} · Petitpas</title>
<link rel="icon" href="../icon.svg" />
<link rel="stylesheet" href="../course/course.css" />
</head>
<body class="manual">
<nav aria-label="Manual"><a href="index.html#manual">Contents</a><a href="../index.html">Playground</a></nav>
<main>${markdown.parse(source, { async: false })}</main>
</body>
</html>
`;

/** @type {(folder: string) => Promise<void>} */
export async function writeManual(folder) {
  await mkdir(folder, { recursive: true });
  await writeFile(join(folder, "index.html"), page(await readFile("README.md", "utf8")));
  for (const name of ["LICENSE-MIT", "LICENSE-APACHE"]) await copyFile(name, join(folder, `${name}.txt`));
  for (const name of await readdir("docs")) {
    if (name.endsWith(".md")) await writeFile(join(folder, name.replace(/md$/, "html")), page(await readFile(join("docs", name), "utf8")));
    else await copyFile(join("docs", name), join(folder, name));
  }
}
