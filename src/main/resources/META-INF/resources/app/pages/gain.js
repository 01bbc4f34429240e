import { address, ofBlock } from "../api.js";
import { bars, rowOf } from "../charts.js";
import { count, day, number, percent } from "../format.js";
import { detailedLines, labelOf } from "../lines.js";
import { useLive } from "../live.js";
import { Chart } from "../parts/chart.js";
import { gainLink, NothingToReport, Signed } from "../parts/earnings.js";
import { PolicyLink } from "../parts/events.js";
import { Card, Choice, Marks, ScopeHeading } from "../parts/frame.js";
import { PeriodPicker } from "../parts/period.js";
import { Loaded } from "../parts/states.js";
import { List, PAGE, Pager, Sum } from "../parts/tables.js";
import { html } from "../preact.js";
import { change, scopeOf } from "../route.js";
import { STRAIN } from "./policy.js";

/** A page of details, with what the other pages come to, so that it adds up to the figure above. */
function Details({ title, columns, ranked, keyOf, decimals, skip }) {
  const footer = (kind, label, amount) => html`
    <tr class=${kind}><th scope="row" colspan=${columns.length - 1}>${label}</th><td>${number(amount, decimals)}</td></tr>`;
  const others = ranked.count - ranked.items.length;
  return html`
    <${Card} title=${title} aside=${html`<small>The largest first</small>`}>
      ${
        ranked.count === 0
          ? html`<p class="muted">There are none in this period.</p>`
          : html`
        <${List} name=${title} columns=${columns} items=${ranked.items} keyOf=${keyOf}>
          ${others > 0 && footer("muted", `${number(others)} on other pages`, ranked.others)}
          ${footer("total", "Total", ranked.total)}
        <//>`
      }
      <${Pager} skip=${skip} count=${ranked.count} onChange=${(next) => change({ skip: next })} />
    <//>`;
}

function detailsOf({ block, source, decimals, exits, categories, periods }) {
  const money = (label, key, explanation) => ({ label, explanation, cell: (item) => number(item[key], decimals) });
  if (exits) {
    const columns = [
      { label: "Policy", cell: (exit) => html`<${PolicyLink} block=${block} policy=${exit.policy} />` },
      { label: "Date", cell: (exit) => day(exit.date) },
      { label: "Age at issue", cell: (exit) => exit.ageAtIssue },
      ...STRAIN.map(({ label, key, explanation }) => money(label, key, explanation)),
    ];
    return {
      title: count(exits.count, source === "lapse" ? "lapse" : "death"),
      columns,
      ranked: exits,
      keyOf: (exit) => exit.policy,
    };
  }
  if (categories) {
    const name = (item) =>
      item.category ?? html`<i>${item.settling ? "Settling deaths and lapses" : "No category"}</i>`;
    const columns = [
      { label: "Category", cell: name },
      { label: "Events", cell: (item) => number(item.events) },
      money("Amount", "amount"),
    ];
    return { title: "Expenses by category", columns, ranked: categories };
  }
  const figure = (label, key) =>
    source === "interest" ? { label, cell: (item) => percent(item[key], 4) } : money(label, key);
  const columns = [
    { label: "Period", cell: ({ period }) => html`${period.label}<${Marks} marks=${period.marks} />` },
    figure("Actual", "actual"),
    figure("Expected", "expected"),
    money("Gain", "gain"),
  ];
  return { title: "By period", columns, ranked: periods };
}

function OfBlock({ block, source, period, skip, chart }) {
  const answer = useLive(ofBlock(block, `/gains/${encodeURIComponent(source)}`, { period, skip, limit: PAGE }));
  const show = (gain) => html`
    <div class="grid">
      <${Card} title="${gain.terms.at(-1).label}, ${gain.period.label}, in ${gain.currency}" aside=${html`<${Marks} marks=${gain.period.marks} />`}>
        <${Sum} name="How the gain comes about" lines=${gain.terms} decimals=${gain.decimals} />
      <//>
      ${chart(gain.period)}
    </div>
    <${Details} ...${detailsOf(gain)} decimals=${gain.decimals} skip=${skip} />`;
  return html`<${Loaded} answer=${answer}>${show}<//>`;
}

/** A roll-up's gain is the sum of its blocks', and each of those has details. */
function OfRollUp({ scope, source, period, skip = 0, chart }) {
  const answer = useLive(address("reports", { ...scope, period, by: "year" }));
  const show = (report) => {
    const at = report.sections[0].rows.findIndex((row) => row.key === source);
    const total = report.sections[0].rows[at]?.total ?? 0;
    const all = report.blocks.length
      ? report.blocks.map((part) => ({ block: part.block, gain: part.values[at] ?? 0 }))
      : [{ block: report.title, gain: total }];
    const items = all.sort((a, b) => Math.abs(b.gain) - Math.abs(a.gain)).slice(Number(skip), Number(skip) + PAGE);
    const ranked = { count: all.length, total, items, others: items.reduce((rest, item) => rest - item.gain, total) };
    const columns = [
      {
        label: "Block",
        cell: ({ block }) => html`<a href=${gainLink({ block }, source, report.total.key)}>${block}</a>`,
      },
      {
        label: `Gain, ${report.currency}`,
        cell: ({ gain }) => html`<${Signed} value=${gain} decimals=${report.decimals} />`,
      },
    ];
    return html`<${Details} title="${labelOf(source)} by block, ${report.total.label}" ...${{ columns, ranked, skip }} keyOf=${(item) => item.block} decimals=${report.decimals} />`;
  };
  return html`<${Loaded} answer=${answer}>${(all) => (all.length ? html`<div class="grid">${all.map(show)}${chart(all[0].total)}</div>` : html`<${NothingToReport} />`)}<//>`;
}

export function Gain(parameters) {
  const { block, source = "mortality", period = "ytd", skip } = parameters;
  const scope = scopeOf(parameters);
  const history = useLive(address("reports", { ...scope, by: "month" })).body?.[0];
  const row = history && rowOf(history, "earnings", source);
  const hasFigure = (key) => history && rowOf(history, "earnings", key)?.values.some(Boolean);
  const offered = detailedLines().filter((key) => key === source || hasFigure(key));
  const chart = (chosen) =>
    row &&
    html`
    <${Card} title="${row.label} over time, in ${history.currency}" explanation=${row.explanation}>
      <${Chart} name="${row.label} over time" option=${() => bars(history, row, chosen.months)} onPick=${(at) => change({ period: history.columns[at].key, skip: undefined })} />
    <//>`;
  return html`
    <${ScopeHeading} page="gain" parameters=${parameters} extra=${`${labelOf(source)} in detail`}>
      <${Choice} label="Source" value=${source} options=${offered.map((key) => [key, labelOf(key)])} onChange=${(next) => change({ source: next, skip: undefined })} />
      <${PeriodPicker} period=${period} extent=${history?.extent} />
    <//>
    <${block ? OfBlock : OfRollUp} key=${source} ...${{ block, scope, source, period, skip, chart }} />`;
}
