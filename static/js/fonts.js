// The fonts that the build cuts down, the classic script packs and the page declares.
// @ts-check

/** @typedef {{ file: string, family: string, weight: string }} Font */

export const FONTS = {
  math: { file: "fonts/math.woff2", family: "Petitpas Math", weight: "400" },
  text: { file: "fonts/text.woff2", family: "Petitpas Text", weight: "400" },
  bold: { file: "fonts/text-bold.woff2", family: "Petitpas Text", weight: "600" },
  code: { file: "fonts/code.woff2", family: "Petitpas Code", weight: "400" },
};
