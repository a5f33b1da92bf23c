// The daemon serves uPlot beside the page's own scripts, so its types must be found under that name.
export { default } from "uplot";
