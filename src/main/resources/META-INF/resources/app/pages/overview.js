import { address } from "../api.js";
import { bars, fundAndReserve, lines, outcomes, rowOf } from "../charts.js";
import { detailedLines } from "../lines.js";
import { useLive } from "../live.js";
import { Chart, Figures } from "../parts/chart.js";
import {
  CHANCE,
  Comparisons,
  gainLink,
  NothingToReport,
  Sections,
  Story,
  Tiles,
  Waterfall,
} from "../parts/earnings.js";
import { Explain } from "../parts/explain.js";
import { Card, ScopeHeading } from "../parts/frame.js";
import { PeriodPicker } from "../parts/period.js";
import { Loaded } from "../parts/states.js";
import { html } from "../preact.js";
import { change, scopeOf } from "../route.js";

function Balances({ title, explanation, columns, rows }) {
  return html`
    <${Card} title=${title} explanation="${explanation} The dotted end is the open period's estimate.">
      <${Chart} name=${title} option=${() => lines(columns, rows)} />
      <${Figures} name=${title} columns=${columns} rows=${rows} />
    <//>`;
}

function Gains({ history, scope }) {
  const rows = ["total", ...detailedLines()]
    .map((key) => rowOf(history, "earnings", key))
    .filter((row) => row?.values.some(Boolean));
  const pick = (row, column) => {
    if (row.key === "total") change({ period: column.key });
    else location.hash = gainLink(scope, row.key, column.key);
  };
  const linked = (row) => ({
    ...row,
    link: row.key === "total" ? null : (column) => gainLink(scope, row.key, column.key),
  });
  return html`
    <${Card} title="Gains by source over time" aside=${html`<small>Each on its own scale. Hatched: an estimate. *: return assumed.</small>`}>
      <div class="grid multiples">
        ${rows.map(
          (row) => html`
          <figure key=${row.key}>
            <figcaption>${row.label}<${Explain} about=${row.label} text=${row.explanation} /></figcaption>
            <${Chart} name="${row.label} over time" size="short" option=${() => bars(history, row)} onPick=${(at) => pick(row, history.columns[at])} />
          </figure>`,
        )}
      </div>
      <${Figures} name="gains by source" columns=${history.columns} rows=${rows.map(linked)} />
    <//>`;
}

function Outcomes({ columns, comparison }) {
  const title = `${comparison.label} against expected`;
  const { values, decimals } = comparison;
  const row = (label, key, digits) => ({ label, decimals: digits, values: values.map((outcome) => outcome[key]) });
  const rows = [
    row("Actual", "actual", decimals),
    row("Expected", "expected", decimals || 1),
    row("Chance, from", "low", decimals),
    row("to", "high", decimals),
  ];
  return html`
    <${Card} title=${title} explanation="${comparison.explanation} The band is ${CHANCE[0].toLowerCase()}${CHANCE.slice(1)} A hollow point is the open period.">
      <${Chart} name=${title} option=${() => outcomes(columns, comparison)} />
      <${Figures} name=${title} columns=${columns} rows=${rows} />
    <//>`;
}

function OverTime({ history, scope }) {
  const { columns } = history;
  const shares = ["assetShare", "reservePerPolicy"].map((key) => rowOf(history, "position", key)).filter(Boolean);
  return html`
    <div class="grid">
      <${Balances} title="Fund against reserve" columns=${columns} rows=${fundAndReserve(history)}
        explanation="The fund is the cash that has built up, and the reserve is what must be held. The gap is the surplus." />
      ${
        shares.length > 0 &&
        html`
        <${Balances} title="Asset share against reserve, per policy" columns=${columns} rows=${shares}
          explanation="The fund and the reserve, each divided by the policies in force." />`
      }
    </div>
    <${Gains} history=${history} scope=${scope} />
    <div class="grid">
      ${history.experience
        .filter(({ key }) => ["deaths", "lapses", "expenses"].includes(key))
        .map((comparison) => html`<${Outcomes} key=${comparison.key} columns=${columns} comparison=${comparison} />`)}
    </div>`;
}

export function Overview(parameters) {
  const { period = "ytd" } = parameters;
  const scope = scopeOf(parameters);
  const reports = useLive(address("reports", { ...scope, period, by: "year" }));
  const histories = useLive(address("reports", { ...scope, by: "month" }));
  const within = (report) => (scope.block ? scope : { ...scope, currency: report.currency });
  const ofPeriod = (report) => html`
    <${Tiles} report=${report} />
    <div class="grid lead"><${Waterfall} report=${report} scope=${within(report)} /><${Story} report=${report} /></div>
    <div class="grid lead">
      <${Card} title="Sources of earnings"><${Sections} report=${report} sections=${report.sections.slice(0, 1)} scope=${within(report)} /><//>
      <${Comparisons} report=${report} />
    </div>`;
  const overTime = (history, _, all) => html`
    ${all.length > 1 && html`<h2>Over time, in ${history.currency}</h2>`}<${OverTime} history=${history} scope=${within(history)} />`;
  return html`
    <${ScopeHeading} page="overview" parameters=${parameters}><${PeriodPicker} period=${period} extent=${histories.body?.[0]?.extent} /><//>
    <${Loaded} answer=${reports}>${(all) => (all.length ? all.map(ofPeriod) : html`<${NothingToReport} />`)}<//>
    ${histories.body?.map(overTime)}`;
}
