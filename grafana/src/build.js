// Writes dashboards/*.json.
import { writeFileSync } from "node:fs";
import { dashboards, fileOf } from "./index.js";

for (const [name, dashboard] of Object.entries(dashboards)) {
  writeFileSync(fileOf(name), `${JSON.stringify(dashboard, null, 2)}\n`);
}
