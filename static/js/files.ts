// Programs from files, and the page as a file.

import { asset, classicScript, home } from "./assets";
import { classicScriptOf, packedAssets } from "./classic.js";

/** Reads as the command line does: UTF-16 by its byte-order mark, else UTF-8, else Windows-1252. */
export async function readText(file: Blob): Promise<string> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const decode = (encoding: string): string => new TextDecoder(encoding, { fatal: true }).decode(bytes);
  const marked = ({ "255,254": "utf-16le", "254,255": "utf-16be" } as Record<string, string>)[bytes.subarray(0, 2).join()];
  let text;
  try {
    text = decode(marked ?? "utf-8");
  } catch {
    text = decode(marked ?? "windows-1252");
  }
  if (text.includes("\0")) throw new Error("not text");
  return text.replace(/\r\n?/g, "\n");
}

/** The user's text is only in the fragment, whose alphabet is harmless in HTML. */
export async function singleFile(fragment: string): Promise<string> {
  const script = classicScript?.textContent || classicScriptOf(new TextDecoder().decode(await asset("petitpas-shell.js")), await packedAssets(asset));
  const tag = (name: string): string => `<${name}>`;
  return [
    '<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">',
    '<title>Petitpas</title><link rel="icon" href="data:,">',
    `<div data-petitpas-page="${fragment}"></div>`,
    // Built in parts, since this very text ends up inside a script element.
    tag(`script data-home="${encodeURI(decodeURI(home))}"`) + script + tag("/script"),
  ].join("\n");
}
