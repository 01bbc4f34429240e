// Draws the charts of a report that stands alone.
import { bars, fundAndReserve, lines, rowOf, waterfall } from "./charts.js";
import { plot } from "./plots.js";

function optionFor(kind, report, width) {
  if (kind === "waterfall") return waterfall(report, width);
  if (kind === "fund") return lines(report.columns, fundAndReserve(report));
  return bars(report, rowOf(report, "earnings", kind));
}

function draw(element, option) {
  const [width, height] = [element.clientWidth, element.clientHeight];
  echarts.init(element, null, { renderer: "svg" }).setOption(option(width));
  // So that it shrinks to the paper.
  element.querySelector("svg").setAttribute("viewBox", `0 0 ${width} ${height}`);
}

for (const element of document.querySelectorAll("[data-chart]")) {
  draw(element, (width) =>
    optionFor(element.dataset.chart, JSON.parse(element.closest("article").dataset.report), width),
  );
}
for (const element of document.querySelectorAll("[data-plot]"))
  draw(element, () => plot(JSON.parse(element.dataset.plot)));
