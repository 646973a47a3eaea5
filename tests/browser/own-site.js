// A folder of the test's own, on a server of its own, with a copy of dist/ to put in it.

import { cp } from "node:fs/promises";
import { serve } from "../../scripts/server.js";
import { test as base } from "./stepper.js";

export const copyPetitpas = (folder) => cp("dist", folder, { recursive: true });

export const test = base.extend({
  site: async ({ context }, use, testInfo) => {
    const folder = testInfo.outputPath("site");
    const server = await serve(folder);
    await use({ folder, ...server });
    // A page that outlived its server would complain.
    await Promise.all(context.pages().map((page) => page.close()));
    await server.stop();
  },
});
