// Packs the extension, and checks what VS Code would find in the .vsix.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { compileFunction } from "node:vm";

import { strFromU8, unzipSync } from "fflate";

function pack() {
  const folder = mkdtempSync(join(tmpdir(), "cpa-vsix-"));
  try {
    execFileSync("npm", ["run", "package", "--", "--out", join(folder, "cpa.vsix")]);
    return unzipSync(readFileSync(join(folder, "cpa.vsix")));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const files = pack();
const manifest = JSON.parse(strFromU8(files["extension/package.json"]));
const bundle = strFromU8(files[join("extension", manifest.main)]);

test("the package holds the bundle, its manifests and nothing else", () => {
  assert.deepEqual(Object.keys(files).sort(), [
    "[Content_Types].xml",
    "extension.vsixmanifest",
    "extension/dist/extension.js",
    "extension/package.json",
    "extension/readme.md",
  ]);
});

test("its version is the project's", () => {
  const project = readFileSync("../../CMakeLists.txt", "utf8");
  assert.equal(manifest.version, /project\(cpa VERSION (\S+)/.exec(project)[1]);
});

test("the bundle loads with only VS Code's and Node's modules", () => {
  const require = createRequire(join(tmpdir(), "nowhere.js"));
  const vscode = new Proxy({}, { get: () => function () {} });
  const module = { exports: {} };
  const load = compileFunction(bundle, ["module", "exports", "require"]);
  load(module, module.exports, (name) => (name === "vscode" ? vscode : require(name)));
  assert.equal(typeof module.exports.activate, "function");
  assert.equal(typeof module.exports.deactivate, "function");
});

test("each command in the manifest is the extension's or the server's", () => {
  const server = readFileSync("../../tool/lsp/handlers.h", "utf8");
  for (const { command } of manifest.contributes.commands)
    assert.ok((bundle + server).includes(`"${command}"`), command);
});
