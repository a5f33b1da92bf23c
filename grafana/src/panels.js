// The kinds of panel that the dashboards are made of.

export const datasource = { type: "prometheus", uid: "${datasource}" };

export const DAY_S = 86400;

/** Thresholds: a first colour, then pairs of a value and the colour from there up. */
export function steps(first, ...rest) {
  const later = rest.map(([value, color]) => ({ value, color }));
  return { mode: "absolute", steps: [{ value: null, color: first }, ...later] };
}

/** Shows 0, 1 and so on as words, each given as [text, colour]. */
export function words(...names) {
  const entries = names.map(([text, color], index) => [index, { text, color, index }]);
  return [{ type: "value", options: Object.fromEntries(entries) }];
}

/** Gives the fields of one name their own settings. */
export function override(name, settings) {
  const properties = Object.entries(settings).map(([id, value]) => ({ id, value }));
  return { matcher: { id: "byName", options: name }, properties };
}

export const instant = (refId, expr, more) => ({ refId, datasource, expr, instant: true, range: false, ...more });

const letter = (index) => String.fromCharCode(65 + index);

const plain = { thresholds: steps("text"), color: { mode: "thresholds" } };

/** One figure, as it is now. With `label`, it shows that label's value instead. */
export function stat(title, description, expr, { label, ...field }) {
  return {
    type: "stat",
    title,
    description,
    datasource,
    targets: [instant("A", expr, { legendFormat: label ? `{{${label}}}` : title })],
    fieldConfig: { defaults: { ...plain, ...field }, overrides: [] },
    options: {
      reduceOptions: { calcs: ["lastNotNull"] },
      colorMode: "value",
      graphMode: "none",
      justifyMode: "auto",
      orientation: "auto",
      percentChangeColorMode: "standard",
      showPercentChange: false,
      textMode: label ? "name" : "value",
      wideLayout: true,
    },
  };
}

/** Lines over time, from legends and their queries. Thresholds are drawn as dashed lines. */
export function graph(title, description, queries, { stacked, logarithmic, overrides = [], ...field }) {
  const custom = {
    lineInterpolation: "stepAfter",
    fillOpacity: stacked ? 40 : 0,
    showPoints: "never",
    scaleDistribution: logarithmic ? { type: "symlog", log: 10 } : { type: "linear" },
    stacking: { mode: stacked ? "normal" : "none" },
    thresholdsStyle: { mode: field.thresholds ? "dashed" : "off" },
  };
  return {
    type: "timeseries",
    title,
    description,
    datasource,
    targets: Object.entries(queries).map(([legendFormat, expr], index) => ({
      refId: letter(index),
      datasource,
      expr,
      range: true,
      legendFormat,
    })),
    fieldConfig: { defaults: { min: 0, color: { mode: "palette-classic" }, custom, ...field }, overrides },
    options: {
      legend: { showLegend: true, displayMode: "list", placement: "bottom", calcs: [] },
      tooltip: { mode: "multi", sort: "desc" },
    },
  };
}

/**
 * A row for each value of the `keys` labels, and a column for each of `columns`: a heading with its query
 * and field settings. The rows are sorted by the first column.
 */
export function table(title, description, { keys, columns, links = {}, descending = false }) {
  const entries = Object.entries(columns);
  // Grafana names the value after its query only when there are several.
  const valueOf = (index) => (entries.length > 1 ? `Value #${letter(index)}` : "Value");
  const order = [...keys, ...entries.map((_, index) => valueOf(index))];
  const coloured = { "custom.cellOptions": { type: "color-text" } };
  return {
    type: "table",
    title,
    description,
    datasource,
    // The frames are merged on the labels that they share, so each query keeps only the keys.
    targets: entries.map(([, { expr }], index) =>
      instant(letter(index), `max by (${keys.join(", ")}) (${expr})`, { format: "table" }),
    ),
    transformations: [
      { id: "merge", options: {} },
      {
        id: "organize",
        options: {
          excludeByName: { Time: true },
          indexByName: Object.fromEntries(order.map((name, index) => [name, index])),
          renameByName: Object.fromEntries(entries.map(([heading], index) => [valueOf(index), heading])),
        },
      },
      { id: "sortBy", options: { sort: [{ field: entries[0][0], desc: descending }] } },
    ],
    fieldConfig: {
      defaults: { ...plain, noValue: "–" },
      overrides: [
        ...Object.entries(links).map(([key, link]) => override(key, { links: [link] })),
        ...entries.map(([heading, { expr, ...field }]) => override(heading, { ...field, ...coloured })),
      ],
    },
    options: { showHeader: true, frameIndex: 0, cellHeight: "sm" },
  };
}
