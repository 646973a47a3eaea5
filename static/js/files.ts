// Text from files, the files of a folder, and the page as a file.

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

/** A folder has no file. */
type Found = [path: string, file: File | null];

async function under(entry: FileSystemEntry): Promise<Found[]> {
  const path = entry.fullPath.slice(1);
  if (entry.isFile) return [[path, await new Promise<File>((resolve, reject) => { (entry as FileSystemFileEntry).file(resolve, reject); })]];
  const [reader, found] = [(entry as FileSystemDirectoryEntry).createReader(), [[path, null]] as Found[]];
  // A folder is listed in batches, until an empty one.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => { reader.readEntries(resolve, reject); });
    if (batch.length === 0) return found;
    for (const inner of batch) found.push(...(await under(inner)));
  }
}

/** The browser empties its source once the event is over, so it is read before anything is awaited. */
export async function filesOf(source: DataTransfer | FileList): Promise<Found[]> {
  const alone = (file: File): Found => [file.webkitRelativePath || file.name, file];
  if (source instanceof FileList) return Array.from(source, alone);
  const items = Array.from(source.items, async (item) => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    return entry?.isDirectory ? under(entry) : file ? [alone(file)] : [];
  });
  return (await Promise.all(items)).flat();
}

/** The whole page, as one script. */
export async function wholeScript(): Promise<string> {
  if (classicScript?.textContent) return classicScript.textContent;
  return classicScriptOf(new TextDecoder().decode(await asset("petitpas-shell.js")), await packedAssets(asset));
}

/** The user's text is only in the fragment, whose alphabet is harmless in HTML. */
export async function singleFile(fragment: string): Promise<string> {
  const script = await wholeScript();
  const tag = (name: string): string => `<${name}>`;
  return [
    '<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">',
    '<title>Petitpas</title><link rel="icon" href="data:,">',
    `<div data-petitpas-page="${fragment}"></div>`,
    // Built in parts, since this very text ends up inside a script element.
    tag(`script data-home="${encodeURI(decodeURI(home))}"`) + script + tag("/script"),
  ].join("\n");
}
