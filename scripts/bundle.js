// Bundles the modules of web/ into web/dist. With `--check`, fails if web/dist is not what they give.
//
// Every module is one folder below web/, as the bundles are, so addresses relative to it stay right.

import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const web = fileURLToPath(new URL("../web", import.meta.url));
const dist = `${web}/dist`;

const built = await build({
  absWorkingDir: web,
  entryPoints: {
    api: "api/exports.js",
    books: "api/load-books.js",
    element: "element/define.js",
    page: "page/main.js",
    worker: "pricing/worker.js",
  },
  external: ["*/local-file.js"],
  outdir: dist,
  bundle: true,
  splitting: true,
  format: "esm",
  charset: "utf8",
  minify: true,
  lineLimit: 400,
  write: false,
});

// A module that only passes exports on becomes an empty chunk, which would cost a request.
const emptyImports = built.outputFiles
  .filter(({ text }) => text === "")
  .map(({ path }) => `import"./${basename(path)}";`);
const outputFiles = built.outputFiles
  .filter(({ text }) => text !== "")
  .map(({ path, text }) => ({
    path,
    text: emptyImports.reduce((left, statement) => left.replaceAll(statement, ""), text),
  }));

if (process.argv.includes("--check")) {
  const found = readdirSync(dist)
    .filter((name) => !name.startsWith("."))
    .map((name) => readFileSync(`${dist}/${name}`, "utf8"));
  if (
    found.length !== outputFiles.length ||
    outputFiles.some(({ text }) => !found.includes(text))
  ) {
    console.error("error: web/dist is stale; run 'npm run bundle'");
    process.exitCode = 1;
  }
} else {
  rmSync(dist, { recursive: true, force: true });
  mkdirSync(dist);
  for (const { path, text } of outputFiles) writeFileSync(path, text);
}
