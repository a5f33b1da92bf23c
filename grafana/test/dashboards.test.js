import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { dashboards, fileOf } from "../src/index.js";

const shipped = Object.fromEntries(Object.keys(dashboards).map((name) => [name, readFileSync(fileOf(name), "utf8")]));

/** Compiles each JSON text as a literal of Grafana's type, which refuses unknown keys, and lists its faults. */
function faultsOf(texts) {
  const paths = texts.map((_, index) => fileURLToPath(new URL(`literal-${index}.ts`, import.meta.url)));
  const options = {
    strict: true,
    skipLibCheck: true,
    types: [],
    target: ts.ScriptTarget.ES2022,
    lib: ["lib.es2022.d.ts"],
    module: ts.ModuleKind.Preserve,
  };
  const host = ts.createCompilerHost(options);
  const literal = (path) => `export const json: import("./schema").Dashboard = ${texts[paths.indexOf(path)]}`;
  host.readFile = (path) => (paths.includes(path) ? literal(path) : ts.sys.readFile(path));
  const found = ts.getPreEmitDiagnostics(ts.createProgram(paths, options, host));
  // A fault outside the literals, such as a type that is not found, counts against all of them.
  return paths.map((path) =>
    found
      .filter(({ file }) => file?.fileName === path || !paths.includes(file?.fileName))
      .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n")),
  );
}

test("the shipped JSON is what `npm run build` writes", () => {
  const files = Object.keys(dashboards).map((name) => `${name}.json`);
  assert.deepEqual(readdirSync(new URL("../dashboards", import.meta.url)).sort(), files.sort());
  for (const [name, dashboard] of Object.entries(dashboards)) {
    assert.deepEqual(JSON.parse(shipped[name]), dashboard);
  }
});

test("every dashboard fits Grafana's schema types", () => {
  assert.deepEqual(faultsOf(Object.values(shipped)).flat(), []);
});

test("the schema check finds a fault at any depth", () => {
  const faults = [
    ['"schemaVersion": 41', '"schemaVersion": "41"'],
    ['"gridPos"', '"gridPosition"'],
    ['"mode": "absolute"', '"mode": "absolut"'],
    ['"textMode": "value"', '"textMode": "figure"'],
    ['"lineInterpolation"', '"interpolation"'],
    ['"zoomMode": "cooperative"', '"zoomMode": "wheel"'],
    ['"showHeader": true,', ""],
    ['"legendFormat"', '"legend"'],
    ['"refresh": 2', '"refresh": 9'],
  ];
  const found = faultsOf([shipped.site, ...faults.map(([right, wrong]) => shipped.site.replace(right, wrong))]);
  assert.deepEqual(found.shift(), []);
  faults.forEach(([right], index) => assert.notDeepEqual(found[index], [], right));
});

test("every panel has a description, a unit and a whole place on the grid", () => {
  for (const { title, type, description, fieldConfig, gridPos } of Object.values(dashboards).flatMap(
    (one) => one.panels,
  )) {
    assert.ok(description, title);
    assert.ok(fieldConfig.defaults.unit || type === "table" || type === "nodeGraph", title);
    assert.ok(Number.isInteger(gridPos.w), title);
  }
});

test("every link leads to a dashboard, and encodes a value for each of its variables", () => {
  const urls = [
    ...Object.values(shipped)
      .join()
      .matchAll(/"url": "\/d\/([^?]+)\?(.*)"/g),
  ];
  assert.ok(urls.length > 0);
  for (const [url, uid, query] of urls) {
    const target = Object.values(dashboards).find((one) => one.uid === uid);
    const given = [...query.matchAll(/var-(\w+)=\$\{[\w.]+:percentencode\}/g)].map((match) => match[1]);
    assert.deepEqual(given.sort(), target.templating.list.map(({ name }) => name).sort(), url);
  }
});
