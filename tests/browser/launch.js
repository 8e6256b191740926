// Starts a browser that is installed on this machine, found on PATH or named by CHROMIUM or FIREFOX.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import puppeteer from "puppeteer-core";

const QUIET = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--no-first-run",
];

/** A busy machine can take this long over anything. */
export const PATIENCE_MS = Number(process.env.PATIENCE_MS ?? 120_000);

function findProgram(variable, names) {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  const paths = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  const path = process.env[variable] ?? paths.find((each) => existsSync(each));
  if (!path)
    throw new Error(`${names[0]} is not on PATH: install it, or set ${variable} to its path`);
  return path;
}

export function launchChromium() {
  const executablePath = findProgram("CHROMIUM", ["chromium", "chromium-browser", "google-chrome"]);
  return chromium.launch({ executablePath, args: QUIET, timeout: PATIENCE_MS });
}

/** A Puppeteer browser: Playwright needs its own build of Firefox, and Puppeteer drives the stock one. */
export function launchFirefox() {
  const executablePath = findProgram("FIREFOX", ["firefox-esr", "firefox"]);
  return puppeteer.launch({ browser: "firefox", executablePath, timeout: PATIENCE_MS });
}
