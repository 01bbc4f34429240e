import { address, ofBlock } from "../api.js";
import { bars, rowOf } from "../charts.js";
import { detailedLines, labelOf } from "../lines.js";
import { useLive } from "../live.js";
import { Chart } from "../parts/chart.js";
import { Details, listsOf } from "../parts/details.js";
import { gainLink, NothingToReport, Signed } from "../parts/earnings.js";
import { Card, Choice, Marks, ScopeHeading } from "../parts/frame.js";
import { PeriodPicker } from "../parts/period.js";
import { Loaded } from "../parts/states.js";
import { PAGE, Sum } from "../parts/tables.js";
import { html } from "../preact.js";
import { change, scopeOf } from "../route.js";

function OfBlock({ block, source, period, skip, chart }) {
  const answer = useLive(ofBlock(block, `/gains/${encodeURIComponent(source)}`, { period, skip, limit: PAGE }));
  const show = (gain) => html`
    <div class="grid">
      <${Card} title="${gain.terms.at(-1).label}, ${gain.period.label}, in ${gain.currency}" aside=${html`<${Marks} marks=${gain.period.marks} />`}>
        <${Sum} name="How the gain comes about" lines=${gain.terms} decimals=${gain.decimals} />
      <//>
      ${chart(gain.period)}
    </div>
    ${listsOf(gain).map((list) => html`<${Details} ...${list} decimals=${gain.decimals} skip=${skip} />`)}`;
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
