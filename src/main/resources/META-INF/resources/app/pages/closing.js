import { address, call, ofBlock } from "../api.js";
import { rowOf } from "../charts.js";
import { count, day, month, number } from "../format.js";
import { useLive } from "../live.js";
import { Signed } from "../parts/earnings.js";
import { Events } from "../parts/events.js";
import { Card, Choice, ScopeHeading } from "../parts/frame.js";
import { Failure, Loaded } from "../parts/states.js";
import { Line, List, PAGE, Pager, Table } from "../parts/tables.js";
import { html, useState } from "../preact.js";
import { change, here } from "../route.js";

const PERIODS_SHOWN = 15;

function Close({ block, through, history }) {
  const answer = useLive(ofBlock(block, "/close", { period: through }));
  // What is confirmed is the period that was on show, even if someone else closes it meanwhile.
  const [step, setStep] = useState({});
  const close = async () => {
    const { asked } = step;
    setStep({ asked, sending: true });
    const ending = await call(ofBlock(block, "/close", { period: asked.through.slice(0, 7) }), { method: "POST" }).then(
      ({ body }) => ({ done: `${asked.periods} ${body.applied ? "is" : "will shortly be"} closed.` }),
      (error) => ({ error }),
    );
    setStep(ending);
    if (ending.done) change({ through: undefined, period: undefined });
  };
  const buttons = (readiness) => {
    if (!step.asked)
      return html`<button type="button" class="primary" onClick=${() => setStep({ asked: readiness })}>Close ${readiness.periods}…</button>`;
    return html`
      <button type="button" disabled=${step.sending} onClick=${() => setStep({})}>Cancel</button>
      <button type="button" class="primary" disabled=${step.sending} onClick=${close}>Close ${step.asked.periods} for good</button>`;
  };
  const show = (readiness) =>
    readiness.obstacle
      ? html`<p class="notice">${readiness.obstacle}</p>`
      : html`
    <p>
      ${readiness.periods} would be reported${" "}
      ${readiness.profit === null ? "as it stands" : html`with a result of <b>${readiness.currency} ${number(readiness.profit, readiness.decimals)}</b>`}
      ${readiness.catchUp !== 0 && html`, and with a catch-up of <b>${number(readiness.catchUp, readiness.decimals)}</b> from earlier periods`}.
    </p>
    ${readiness.concerns.map((concern) => html`<p class="notice">${concern}</p>`)}
    ${readiness.concerns.length === 0 && html`<p class="notice good">Nothing looks incomplete.</p>`}
    <div class="controls">${buttons(readiness)}${step.asked && html`<span role="alert">A close cannot be undone.</span>`}</div>`;
  const open = history?.columns.filter((column) => !column.marks.includes("closed")) ?? [];
  const choose = (next) => {
    setStep({});
    change({ through: next });
  };
  const picker =
    open.length > 1 &&
    html`
    <${Choice} label="Up to" value=${through ?? open[0].key} options=${open.map((column) => [column.key, column.label])} onChange=${choose} />`;
  return html`
    <${Card} title="Close a period" aside=${picker}
        explanation="A close freezes the figures as reported. Events that come later still restate the period, and reach the reported view as a catch-up in the next one.">
      ${step.done && html`<p class="notice good" role="status">${step.done}</p>`}
      ${step.error && html`<${Failure} error=${step.error} />`}
      <${Loaded} answer=${answer}>${show}<//>
    <//>`;
}

function Closed({ reported, history, chosen }) {
  const [all, showAll] = useState(false);
  const [was, is] = [rowOf(reported, "earnings", "period").values, rowOf(history, "earnings", "total").values];
  const { decimals } = reported;
  const periods = [...reported.columns.keys()].reverse();
  const name = (at) => {
    const { key, label } = reported.columns[at];
    return key === chosen
      ? html`<b aria-current="true">${label}</b>`
      : html`<a href=${here({ period: key, skip: undefined })}>${label}</a>`;
  };
  const columns = [
    { label: "Period", cell: name },
    {
      label: "Reported",
      explanation: "The period's own profit, as its close froze it.",
      cell: (at) => number(was[at], decimals),
    },
    {
      label: "Restated",
      explanation: "Its profit as it stands now, with every late event.",
      cell: (at) => number(is[at], decimals),
    },
    {
      label: "Change",
      cell: (at) => is[at] !== was[at] && html`<${Signed} value=${is[at] - was[at]} decimals=${decimals} />`,
    },
  ];
  return html`
    <${Card} title="Closed periods">
      <${List} name="Closed periods" columns=${columns} items=${all ? periods : periods.slice(0, PERIODS_SHOWN)} keyOf=${(at) => at} />
      ${
        periods.length > PERIODS_SHOWN &&
        html`
        <div class="pager"><button type="button" onClick=${() => showAll(!all)}>${all ? "Show fewer" : `Show all ${periods.length}`}</button></div>`
      }
    <//>`;
}

const isShown = (line) => line.reported !== 0 || line.restated !== 0 || !["item", "detail"].includes(line.role);

const Restatement = ({ restatement, decimals }) => html`
  <${Card} title="${restatement.period}: reported beside restated">
    <${Table} name="Reported beside restated">
      <thead><tr>${[restatement.currency, "Reported", "Restated", "Change"].map((label) => html`<th scope="col">${label}</th>`)}</tr></thead>
      <tbody>
        ${restatement.lines.filter(isShown).map((line) => html`<${Line} key=${line.key} line=${line} figures=${[line.reported, line.restated, line.change || null]} decimals=${decimals} />`)}
      </tbody>
    <//>
  <//>`;

function Since({ block, reported, history, period = reported.columns.at(-1).key, skip }) {
  const answer = useLive(ofBlock(block, "/restatement", { period, skip, limit: PAGE }));
  const { decimals } = reported;
  const late = answer.body?.late;
  return html`
    <div class="grid follow">
      <${Closed} reported=${reported} history=${history} chosen=${period} />
      <${Loaded} answer=${answer}>${({ restatement }) => html`<${Restatement} restatement=${restatement} decimals=${decimals} />`}<//>
    </div>
    ${
      late &&
      html`
      <${Card} title="${count(late.count, "late event")} since ${month(answer.body.restatement.through)} was closed"
          explanation="Events dated in this period or before, which came after its close. Those of earlier periods move it through its opening fund and its policies in force.">
        ${late.count > 0 && html`<${Events} block=${block} lines=${late.items} decimals=${decimals} withPolicy />`}
        <${Pager} skip=${skip} count=${late.count} onChange=${(next) => change({ skip: next })} />
      <//>`
    }`;
}

export function Closing(parameters) {
  const { block = "", through, period, skip } = parameters;
  const history = useLive(address("reports", { block, by: "month" })).body?.[0];
  const reported = useLive(address("reports", { block, by: "month", view: "reported" })).body?.[0];
  return html`
    <${ScopeHeading} page="closing" parameters=${parameters}>
      <span class="muted">${reported ? `Closed to ${day(reported.asOf)}` : history && "No period is closed yet"}</span>
    <//>
    <${Close} block=${block} through=${through} history=${history} />
    ${reported && history && html`<${Since} ...${{ block, reported, history, period, skip }} />`}`;
}
