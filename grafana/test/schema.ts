// Grafana's published types, as they apply to a dashboard's JSON.
import type * as grafana from "@grafana/schema";
import type { Options as NodeGraph } from "@grafana/schema/dist/types/raw/composable/nodegraph/panelcfg/x/NodeGraphPanelCfg_types.gen.js";
import type { Options as Stat } from "@grafana/schema/dist/types/raw/composable/stat/panelcfg/x/StatPanelCfg_types.gen.js";
import type { Options as Table } from "@grafana/schema/dist/types/raw/composable/table/panelcfg/x/TablePanelCfg_types.gen.js";
import type { Options as TimeSeries } from "@grafana/schema/dist/types/raw/composable/timeseries/panelcfg/x/TimeSeriesPanelCfg_types.gen.js";
import type { Dataquery } from "@grafana/grafana-foundation-sdk/prometheus";

/** JSON holds an enum's value, and not its member. */
type Json<T> = T extends string ? `${T}` : T extends object ? { [K in keyof T]: Json<T[K]> } : T;

type Field<Custom> = Omit<grafana.FieldConfig, "custom"> & { custom?: Custom };

/** Grafana's own Panel leaves these three open, for each plugin to describe. */
type Panel<Type, Options, Custom = never> = Omit<grafana.Panel, "type" | "options" | "fieldConfig" | "targets"> & {
  type: Type;
  options: Options;
  fieldConfig: Omit<grafana.FieldConfigSource, "defaults"> & { defaults: Field<Custom> };
  targets: Omit<Dataquery, "_implementsDataqueryVariant">[];
};

export type Dashboard = Json<
  Omit<grafana.Dashboard, "panels"> & {
    panels: (
      | Panel<"stat", Stat>
      | Panel<"table", Table>
      | Panel<"timeseries", TimeSeries, grafana.GraphFieldConfig>
      | Panel<"nodeGraph", NodeGraph>
    )[];
  }
>;
