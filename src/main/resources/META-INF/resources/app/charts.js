// ECharts options, for the dashboard and the printed report. No colour carries a meaning by itself.
import { compact, number } from "./format.js";

export const INK = "#16263a";
export const MUTED = "#5a6879";
const RULE = "#e6ebf1";
export const GAIN = "#1272a5";
export const LOSS = "#d9701a";
// Labels name it too, or they are measured in another font and cut off.
const FONT = "Inter, system-ui, sans-serif";
const NARROW = 560;
const LABEL_WIDTH = 68;
const HATCHED = { color: "#ffffff70", dashArrayX: [1, 0], dashArrayY: [2, 5], rotation: -Math.PI / 4 };

export const isOpen = (column) => column.marks.includes("open");

export const isAssumed = (column) => column.marks.includes("returnAssumed");

export const rowOf = (report, section, key) =>
  report.sections.find((one) => one.key === section)?.rows.find((row) => row.key === key);

const columnName = (column) =>
  column.label + (isOpen(column) ? ", an estimate" : "") + (isAssumed(column) ? ", return assumed" : "");

/** A tooltip is built from text nodes, so that nothing in it is read as markup. */
export function tooltip(linesAt) {
  const formatter = ([point]) => {
    const box = document.createElement("div");
    linesAt(point.dataIndex).forEach((line, at) => {
      box.appendChild(document.createElement(at ? "div" : "strong")).textContent = line;
    });
    return box;
  };
  return { trigger: "axis", confine: true, axisPointer: { type: "shadow" }, textStyle: { fontSize: 13 }, formatter };
}

export const categories = (data, axisLabel) => ({
  type: "category",
  data,
  axisTick: { show: false },
  axisLine: { lineStyle: { color: "#9aa7b5" } },
  axisLabel: { color: MUTED, fontFamily: FONT, fontSize: 11, lineHeight: 13, hideOverlap: true, ...axisLabel },
});

export const amounts = (more) => ({
  type: "value",
  splitNumber: 3,
  splitLine: { lineStyle: { color: RULE } },
  axisLabel: { color: MUTED, fontFamily: FONT, fontSize: 11, formatter: compact },
  ...more,
});

export const frame = (top, more) => ({
  animation: false,
  textStyle: { fontFamily: FONT },
  grid: { left: 6, right: 22, top, bottom: 8, containLabel: true },
  ...more,
});

export const legend = (data) => ({
  data,
  left: 0,
  top: 0,
  selectedMode: false,
  itemHeight: 9,
  textStyle: { color: MUTED },
});

const timeAxis = (columns) => categories(columns.map((column) => column.label));

const fill = (color, estimate) => ({ color, decal: estimate ? { ...HATCHED } : undefined });

/** The steps from expected to actual profit. Rounding is too small to draw. */
export function waterfallSteps(report) {
  let level = 0;
  return report.sections[0].rows
    .filter((row) => !["subtotal", "group"].includes(row.role) && row.key !== "rounding")
    .filter((row) => row.total !== 0 || row.role === "total" || row.key === "expected")
    .map((row) => {
      const from = row.role === "total" ? 0 : level;
      level = from + row.total;
      return { row, from, to: level, low: Math.min(from, level), high: Math.max(from, level) };
    });
}

export function waterfall(report, width) {
  const steps = waterfallSteps(report);
  const sideways = width < NARROW;
  const slanted = !sideways && width / steps.length < LABEL_WIDTH;
  const whole = (step) => step.row.role === "total" || step.row.key === "expected";
  const style = (step) => fill(whole(step) ? INK : step.row.total < 0 ? LOSS : GAIN, isOpen(report.total));
  const name = ({ row }) => row.brief + (row.key === "interest" && isAssumed(report.total) ? "*" : "");
  const point = (at, value) => (sideways ? [value, at] : [at, value]);
  // Bars stack away from zero, so a step that crosses it has a part on each side.
  const bars = (height, look) => ({
    type: "bar",
    stack: "steps",
    barWidth: "62%",
    data: steps.map((step) => ({ value: height(step), itemStyle: look(step) })),
  });
  const names = categories(steps.map(name), {
    interval: 0,
    hideOverlap: false,
    fontSize: 12,
    rotate: slanted ? 35 : 0,
    formatter: (label) => (sideways || slanted ? label : label.replace(" ", "\n")),
  });
  names.axisLine = { show: false, onZero: false };
  const scale = amounts({ splitNumber: sideways ? 3 : 4 });
  return frame(sideways ? 4 : 24, {
    grid: { left: sideways ? 12 : 2, right: sideways ? 46 : 4, top: sideways ? 4 : 24, bottom: 2, containLabel: true },
    tooltip: tooltip((at) => [
      steps[at].row.label,
      `${report.currency} ${number(steps[at].row.total, report.decimals)}`,
    ]),
    xAxis: sideways ? scale : names,
    yAxis: sideways ? { ...names, inverse: true } : scale,
    series: [
      bars(
        (step) => Math.max(0, step.low) + Math.min(0, step.high),
        () => ({ color: "transparent" }),
      ),
      bars((step) => Math.max(0, step.high) - Math.max(0, step.low), style),
      bars((step) => Math.min(0, step.low) - Math.min(0, step.high), style),
      {
        type: "scatter",
        symbolSize: 1,
        itemStyle: { color: "transparent", opacity: 1 },
        data: steps.map((step, at) => point(at, step.high)),
        label: {
          show: true,
          position: sideways ? "right" : "top",
          color: INK,
          fontWeight: 600,
          fontSize: slanted ? 11 : 12,
          formatter: ({ dataIndex: at }) =>
            (steps[at].row.total > 0 && !whole(steps[at]) ? "+" : "") + compact(steps[at].row.total),
        },
        markLine: {
          silent: true,
          symbol: "none",
          label: { show: false },
          lineStyle: { color: "#9aa7b5", type: "solid", width: 1 },
          z: 1,
          data: [
            sideways ? { xAxis: 0 } : { yAxis: 0 },
            ...steps.slice(0, -1).map((step, at) => [{ coord: point(at, step.to) }, { coord: point(at + 1, step.to) }]),
          ],
        },
      },
    ],
  });
}

/** One row over time. Columns outside the `chosen` months are faint. */
export function bars(report, row, chosen) {
  const { columns } = report;
  const faint = ({ months }) => chosen && (months.last < chosen.first || months.first > chosen.last);
  const style = (value, column) => ({
    ...fill(value < 0 ? LOSS : GAIN, isOpen(column)),
    opacity: faint(column) ? 0.35 : 1,
  });
  const starred = (at) => row.key === "interest" && isAssumed(columns[at]);
  return frame(14, {
    tooltip: tooltip((at) => [columnName(columns[at]), `${row.label}: ${number(row.values[at], row.decimals)}`]),
    xAxis: timeAxis(columns),
    yAxis: amounts(),
    series: [
      {
        type: "bar",
        barMaxWidth: 36,
        label: {
          show: true,
          position: "top",
          color: INK,
          formatter: ({ dataIndex }) => (starred(dataIndex) ? "*" : ""),
        },
        data: row.values.map((value, at) => ({ value, itemStyle: style(value, columns[at]) })),
      },
    ],
  });
}

/** One or two rows over time. The second is dashed, and what is not final yet is dotted. */
export function lines(columns, rows, unsettled = isOpen) {
  const looks = [
    { color: GAIN, type: "solid", symbol: "circle" },
    { color: INK, type: [7, 3], symbol: "rect" },
  ];
  const line = (row, look, type, shown) => ({
    type: "line",
    name: row.label,
    color: look.color,
    symbol: look.symbol,
    symbolSize: 5,
    showSymbol: columns.length < 4,
    lineStyle: { type, width: 2 },
    data: row.values.map((value, at) => (shown(at) ? value : null)),
  });
  const settled = (at) => !unsettled(columns[at]);
  return frame(32, {
    legend: legend(rows.map((row) => row.label)),
    tooltip: tooltip((at) => [
      columnName(columns[at]),
      ...rows.map((row) => `${row.label}: ${number(row.values[at], row.decimals)}`),
    ]),
    xAxis: timeAxis(columns),
    yAxis: amounts({ scale: true }),
    series: rows.flatMap((row, at) => [
      line(row, looks[at], looks[at].type, settled),
      line(row, looks[at], [2, 2], (at) => !settled(at) || (at + 1 < columns.length && !settled(at + 1))),
    ]),
  });
}

export const fundAndReserve = (report) =>
  [
    ["fund", "Fund"],
    ["reserve", "Reserve"],
  ].map(([section, label]) => ({ ...rowOf(report, section, "closing"), label }));

/** Actual against expected, over the band that chance explains. */
export function outcomes(columns, { values, decimals }) {
  const band = { type: "bar", stack: "band", barWidth: "100%", silent: true };
  const floor = (outcome) => Math.max(0, outcome.low);
  const beyond = (outcome) => outcome.verdict === "above" || outcome.verdict === "below";
  const dots = (name, symbol, symbolSize, color, shown) => ({
    type: "scatter",
    name,
    symbol,
    symbolSize,
    color,
    z: 5,
    itemStyle: { opacity: 1 },
    data: values.map((outcome, at) => ({
      value: shown(outcome) ? outcome.actual : null,
      itemStyle: isOpen(columns[at]) ? { color: "#fff", borderColor: color, borderWidth: 1.5 } : {},
    })),
  });
  const describe = (outcome) => [
    `Actual: ${number(outcome.actual, decimals)}`,
    `Expected: ${number(outcome.expected, decimals || 1)}`,
    ...(outcome.verdict ? [`Chance: ${number(outcome.low, decimals)} to ${number(outcome.high, decimals)}`] : []),
  ];
  return frame(32, {
    legend: { ...legend(["Actual", "Expected", "Chance", "Beyond"]), itemWidth: 14 },
    tooltip: tooltip((at) => [columnName(columns[at]), ...describe(values[at])]),
    xAxis: timeAxis(columns),
    yAxis: amounts({ minInterval: decimals ? 0 : 1 }),
    series: [
      { ...band, color: "transparent", data: values.map(floor) },
      {
        ...band,
        name: "Chance",
        color: "#dbe6f0",
        data: values.map((one) => (one.verdict ? one.high - floor(one) : 0)),
      },
      {
        type: "line",
        name: "Expected",
        color: MUTED,
        symbol: "none",
        lineStyle: { width: 1.5 },
        data: values.map((one) => one.expected),
      },
      dots("Actual", "circle", columns.length > 60 ? 4 : 6, GAIN, (one) => !beyond(one)),
      dots("Beyond", "diamond", 10, LOSS, beyond),
    ],
  });
}

/** A study's ratios, each with its confidence interval, against 100%. */
export function ratios(rows) {
  const name = (row) => row.labels.join(", ");
  const beyond = (row) => row.ratio !== null && (row.low > 1 || row.high < 1);
  const share = (value) => `${number(100 * value)}%`;
  // A thin group's interval can be vast, and would flatten all the others.
  const top = Math.ceil(2 * Math.max(1.5, ...rows.filter((row) => row.exits >= 3).map((row) => 1.3 * row.ratio))) / 2;
  const whisker = { type: "bar", stack: "interval", barWidth: 3, silent: true };
  return frame(12, {
    tooltip: tooltip((at) => [
      name(rows[at]),
      `${share(rows[at].ratio)}, from ${share(rows[at].low)} to ${share(rows[at].high)}`,
    ]),
    xAxis: categories(rows.map(name)),
    yAxis: amounts({ max: top, axisLabel: { color: MUTED, fontFamily: FONT, fontSize: 11, formatter: share } }),
    series: [
      { ...whisker, color: "transparent", data: rows.map((row) => row.low) },
      { ...whisker, color: "#b7c6d4", data: rows.map((row) => row.high - row.low) },
      { type: "line", color: INK, symbol: "none", lineStyle: { width: 1, type: "dashed" }, data: rows.map(() => 1) },
      {
        type: "scatter",
        z: 5,
        data: rows.map((row) => ({
          value: row.ratio,
          symbol: beyond(row) ? "diamond" : "circle",
          itemStyle: { color: beyond(row) ? LOSS : GAIN, opacity: 1 },
        })),
      },
    ],
  });
}
