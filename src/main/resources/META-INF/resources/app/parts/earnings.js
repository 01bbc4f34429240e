// A report's parts, for the pages that show them.
import { isAssumed, rowOf, waterfall, waterfallSteps } from "../charts.js";
import { compact, day, headline, number, percent, signed } from "../format.js";
import { detailedLines } from "../lines.js";
import { html } from "../preact.js";
import { link } from "../route.js";
import { Chart } from "./chart.js";
import { Explain } from "./explain.js";
import { Card, Marks, Sentences, Tile } from "./frame.js";
import { Empty } from "./states.js";
import { Line, List, Table } from "./tables.js";

export const Signed = ({ value, decimals }) =>
  html`<span class=${value < 0 ? "loss" : value > 0 ? "gain" : ""}>${signed(value, decimals)}</span>`;

export const gainLink = (scope, source, period) =>
  detailedLines().includes(source) ? link("gain", { ...scope, source, period }) : null;

export const NothingToReport = ({ children }) => html`
  <section class="card">
    <${Empty} title="There are no statements to show">
      <p class="muted">${children ?? "No period ends in these months. A block has statements once it has a definition and an event."}</p>
    <//>
  </section>`;

export function Tiles({ report }) {
  const tile = (label, row, remark, tone) => {
    const look = {
      "data-figure": row.key,
      class: tone && (row.total < 0 ? "loss" : "gain"),
      title: number(row.total, row.decimals),
    };
    const figure = (tone && row.total > 0 ? "+" : "") + headline(row.total, row.decimals);
    return html`<${Tile} ...${{ label, figure, look }} explanation=${row.explanation}>${remark}<//>`;
  };
  const before = (row) =>
    report.previous ? `${headline(row.previous, row.decimals)} in ${report.previous.label}` : report.total.label;
  const [profit, expected, experience] = ["total", "expected", "experience"].map((key) =>
    rowOf(report, "earnings", key),
  );
  const policies = (key) => number(Math.abs(rowOf(report, "policies", key).total));
  const terminated = rowOf(report, "policies", "terminated")?.total
    ? `, ${policies("terminated")}\u00a0terminated`
    : "";
  const fund = rowOf(report, "position", "fund");
  return html`
    <dl class="tiles">
      ${tile(`Profit, ${report.currency}`, profit, before(profit), true)}
      ${tile("Expected profit", expected, before(expected))}
      ${tile("Experience", experience, before(experience), true)}
      ${tile("Surplus", rowOf(report, "position", "surplus"), `in a fund of ${headline(fund.total, fund.decimals)}`)}
      ${tile("Policies in force", rowOf(report, "policies", "closing"), `${policies("issued")} issued, ${policies("lapses")} lapsed, ${policies("deaths")} died${terminated}`)}
    </dl>`;
}

export function Waterfall({ report, scope }) {
  const title = `From expected to actual profit, ${report.total.label}`;
  const pick = (at) => {
    const href = gainLink(scope, waterfallSteps(report)[at].row.key, report.total.key);
    if (href) location.hash = href;
  };
  return html`
    <${Card} title=${title} aside=${html`<${Marks} marks=${report.total.marks} />`}
        explanation="Each bar is what one source added or took away. Hatched bars include an open period, and so are estimates. Pick a gain to see what is behind it.">
      <${Chart} name=${title} size="tall" option=${(width) => waterfall(report, width)} onPick=${pick} />
    <//>`;
}

export const Story = ({ report }) => html`
  <${Card} title="What drove it" aside=${html`<small>${report.view === "reported" ? "Closed to" : "Events to"} ${day(report.asOf)}</small>`}>
    <${Sentences} kind="summary" sentences=${report.summary} />
    <${Sentences} kind="notes" sentences=${report.notes} />
  <//>`;

const status = (column) =>
  (column.marks.includes("open")
    ? "estimate"
    : column.marks.includes("ended")
      ? "ended"
      : column.marks.length
        ? "closed"
        : "") + (isAssumed(column) ? "*" : "");

/** A section's rows, less those that are zero throughout. Totals, balances and actual against expected all stay. */
function rowsToShow(section) {
  const hasFigure = (row) => [...row.values, row.previous].some(Boolean);
  const stays = (row) => ["total", "subtotal"].includes(row.role) || row.over !== "sum" || section.key === "experience";
  const partHasFigure = (row) => section.rows.some((part) => row.parts.includes(part.key) && hasFigure(part));
  return section.rows.filter((row) => stays(row) || hasFigure(row) || partHasFigure(row));
}

/** Some sections of a report: their totals beside the period before, and each period's column if `periods`. */
export function Sections({ report, sections, scope, periods }) {
  const columns = periods && report.columns.length > 1 ? report.columns : [];
  const headings = [
    ...columns,
    report.total,
    ...(report.previous ? [report.previous, { label: "Change", marks: [] }] : []),
  ];
  const figures = (row) => [
    ...row.values.slice(0, columns.length),
    row.total,
    ...(report.previous ? [row.previous, row.change] : []),
  ];
  const href = (section, row) => scope && section.key === "earnings" && gainLink(scope, row.key, report.total.key);
  return html`
    <${Table} name=${sections[0].title} kind="wide">
      <thead><tr>
        <th scope="col">${report.currency}</th>
        ${headings.map((column) => html`<th scope="col">${column.label}<small>${status(column) || "\u00a0"}</small></th>`)}
      </tr></thead>
      ${sections.map(
        (section) => html`
        <tbody key=${section.key}>
          ${sections.length > 1 && html`<tr class="section"><th scope="rowgroup" colspan=${headings.length + 1}>${section.title}</th></tr>`}
          ${rowsToShow(section).map((row) => html`<${Line} key=${row.key} line=${row} href=${href(section, row)} figures=${figures(row)} decimals=${row.decimals} />`)}
        </tbody>`,
      )}
    <//>`;
}

export const CHANCE =
  "The range that chance alone gives, 19 times in 20. One period in twenty falls outside it with nothing wrong.";

export function Comparisons({ report }) {
  const chance = ({ total }) =>
    total.verdict &&
    html`
    <span class="badge ${total.verdict === "within" ? "" : "caution"}">${total.verdict}</span>
    <small class="below">${compact(total.low)} to ${compact(total.high)}</small>`;
  const columns = [
    {
      label: "",
      heading: html`<span class="unseen">Item</span>`,
      cell: (item) => html`${item.label}<${Explain} about=${item.label} text=${item.explanation} />`,
    },
    { label: "Actual", cell: ({ total }) => number(total.actual) },
    {
      label: "Expected",
      cell: ({ total, decimals }) => number(total.expected, decimals ? 0 : total.expected < 1 ? 3 : 1),
    },
    { label: "Ratio", cell: ({ total }) => percent(total.ratio, 0) },
    { label: "Chance", explanation: CHANCE, cell: chance },
  ];
  return html`
    <${Card} title="Actual against expected">
      <${List} name="Actual against expected" columns=${columns} items=${report.experience} keyOf=${(item) => item.key} />
    <//>`;
}
