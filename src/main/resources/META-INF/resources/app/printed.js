// Draws the charts of a report that stands alone.
import { bars, fundAndReserve, lines, rowOf, waterfall } from "./charts.js";

function optionFor(kind, report, width) {
  if (kind === "waterfall") return waterfall(report, width);
  if (kind === "fund") return lines(report.columns, fundAndReserve(report));
  return bars(report, rowOf(report, "earnings", kind));
}

for (const element of document.querySelectorAll("[data-chart]")) {
  const report = JSON.parse(element.closest("article").dataset.report);
  const [width, height] = [element.clientWidth, element.clientHeight];
  echarts.init(element, null, { renderer: "svg" }).setOption(optionFor(element.dataset.chart, report, width));
  // So that it shrinks to the paper.
  element.querySelector("svg").setAttribute("viewBox", `0 0 ${width} ${height}`);
}
