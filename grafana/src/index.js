import controller from "./controller.js";
import fleet from "./fleet.js";
import node from "./node.js";
import site from "./site.js";

export const dashboards = { fleet, site, node, controller };

export const fileOf = (name) => new URL(`../dashboards/${name}.json`, import.meta.url);
