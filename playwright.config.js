import { defineConfig } from "@playwright/test";
import { args, executablePath } from "./scripts/chromium.js";

// The site is served from a sub-path, as a course's web space would.
const baseURL = "http://localhost:8471/course/petitpas/";

export default defineConfig({
  testDir: "tests/browser",
  fullyParallel: true,
  workers: 2,
  forbidOnly: true,
  reporter: "list",
  timeout: 90_000,
  expect: { timeout: 20_000 },
  use: { baseURL, viewport: { width: 1366, height: 768 }, locale: "en-GB", launchOptions: { executablePath, args } },
  webServer: { command: "node scripts/server.js dist 8471 /course/petitpas/", url: baseURL },
});
