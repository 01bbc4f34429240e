// ECharts options for plain series of figures: those of profit tests, forecasts and plans.
import { amounts, categories, frame, GAIN, INK, LOSS, legend, MUTED, tooltip } from "./charts.js";
import { headline } from "./format.js";

const LOOKS = [
  { color: GAIN, type: "solid" },
  { color: INK, type: [7, 3] },
  { color: LOSS, type: [2, 3] },
  { color: "#2f8f6b", type: [10, 3, 2, 3] },
  { color: "#8a5fb0", type: [4, 4] },
];

const bySign = (value) => ({ value, itemStyle: { color: value < 0 ? LOSS : GAIN } });

function overTime({ labels, series }, draw) {
  const several = series.length > 1;
  return frame(several ? 32 : 14, {
    legend: { ...legend(series.map((one) => one.name)), show: several, type: "scroll" },
    tooltip: tooltip((at) => [labels[at], ...series.map((one) => `${one.name}: ${headline(one.values[at], 2)}`)]),
    xAxis: categories(labels),
    yAxis: amounts(),
    series: series.map((one, at) => ({ name: one.name, data: one.values, ...draw(one, at) })),
  });
}

/** One series is coloured by its sign. Of two, the second is what the first is set against, and is drawn hollow. */
const columns = (figures) =>
  overTime(figures, (one, at) => ({
    type: "bar",
    barMaxWidth: 36,
    barGap: "8%",
    itemStyle: at ? { color: "#fff", borderColor: MUTED, borderWidth: 1 } : { color: GAIN },
    ...(figures.series.length === 1 && { data: one.values.map(bySign) }),
  }));

const curves = (figures) =>
  overTime(figures, (_, at) => {
    const { color, type } = LOOKS[at % LOOKS.length];
    return {
      type: "line",
      color,
      symbol: figures.labels.length < 3 ? "circle" : "none",
      lineStyle: { type, width: 2 },
    };
  });

function tornado({ labels, series }) {
  const describe = (one, at) => `${one.remarks[at] || "Change"}: ${headline(one.values[at], 2)}`;
  const names = categories(labels, { interval: 0, hideOverlap: false, fontSize: 12, width: 150, overflow: "truncate" });
  return frame(4, {
    tooltip: tooltip((at) => [labels[at], ...series.filter((one) => one.values[at]).map((one) => describe(one, at))]),
    xAxis: amounts({ boundaryGap: ["12%", "12%"], splitNumber: 4 }),
    yAxis: { ...names, inverse: true, axisLine: { show: false, onZero: false } },
    series: series.map((one) => ({
      type: "bar",
      barGap: "-100%",
      barMaxWidth: 22,
      data: one.values.map((value, at) => ({
        ...bySign(value),
        label: {
          // Where both changes go one way, the shorter bar is hidden, and so is its label.
          show: !series.some((other) => other.values[at] / value > 1),
          position: value < 0 ? "left" : "right",
          color: MUTED,
          fontSize: 11,
          formatter: one.remarks[at] || " ",
        },
      })),
    })),
  });
}

/** Each series has a `name`, and one of its `values` for each of the `labels`. */
export const plot = (figures) => ({ bars: columns, lines: curves, tornado })[figures.kind](figures);
