import { address, call } from "../api.js";
import { capital, day, number, percent, signed } from "../format.js";
import { useLive } from "../live.js";
import { gainLink } from "../parts/earnings.js";
import { Explain } from "../parts/explain.js";
import { Card, Heading, ScopeHeading } from "../parts/frame.js";
import { Empty, Failure, Loaded } from "../parts/states.js";
import { List, PAGE, Pager } from "../parts/tables.js";
import { html, useState } from "../preact.js";
import { change, link } from "../route.js";

const COUNTED = ["lapses", "deaths"];
const SOURCES = {
  lapses: "lapse",
  deaths: "mortality",
  expenses: "expense",
  category: "expense",
  arrears: "premium",
  return: "interest",
};
const ENDINGS = { ended: "Cleared", withdrawn: "Withdrawn" };

const ofAlert = (id, path = "", parameters = {}) => address(`alerts/${encodeURIComponent(id)}${path}`, parameters);

function Acknowledge({ id }) {
  const [error, setError] = useState();
  const submit = (event) => {
    event.preventDefault();
    call(ofAlert(id, "/acknowledge", { note: event.target.elements.note.value }), { method: "POST" }).catch(setError);
  };
  return html`
    <form class="controls" onSubmit=${submit}>
      <input name="note" maxlength="1000" placeholder="A note, if you like" aria-label="A note, if you like" />
      <button type="submit">Acknowledge</button>
    </form>
    ${error && html`<${Failure} error=${error} />`}`;
}

function Facts({ alert }) {
  const fact = (label, explanation, value) =>
    value && html`<div><dt>${label}<${Explain} about=${label} text=${explanation} /></dt><dd>${value}</dd></div>`;
  const { interval, ratio, stake } = alert;
  return html`
    <dl class="facts">
      ${fact("Began", "When the deviation most likely began.", day(alert.since))}
      ${fact("Raised", "The block's date by which the evidence was enough.", day(alert.raised))}
      ${fact("Figures to", "The last day that these figures cover.", day(alert.through))}
      ${
        alert.rule !== "return" &&
        fact(
          "Ratio",
          "Actual over expected, and the range in which the true ratio lies 19 times in 20.",
          ratio !== null &&
            percent(ratio, 0) + (interval ? ` (${percent(interval.low, 0)} to ${percent(interval.high, 0)})` : ""),
        )
      }
      ${fact("At stake", "Its effect on profit so far. A lapse that releases a reserve is a gain today, though it may cost future profit.", stake !== null && `${alert.currency} ${signed(stake)}`)}
    </dl>`;
}

function Alert({ alert, whole }) {
  const { id, block, rule, acknowledged } = alert;
  const raised = alert.status === "raised";
  const months = `${alert.since.slice(0, 7)}..${alert.through.slice(0, 7)}`;
  return html`
    <article class="card alert ${raised ? alert.severity : ""}">
      <p>
        <span class="badge">${raised ? capital(alert.severity) : ENDINGS[alert.cause]}</span>${" "}
        <a href=${link("overview", { block })}>${block}</a>
      </p>
      <h2>${alert.message}</h2>
      <${Facts} alert=${alert} />
      <div class="heading">
        <div class="controls">
          ${COUNTED.includes(rule) && !whole && html`<a class="button primary" href=${link("alert", { id })}>What accounts for it</a>`}
          ${SOURCES[rule] && html`<a class="button" href=${gainLink({ block }, SOURCES[rule], months)}>The ${SOURCES[rule]} gain</a>`}
          ${rule === "quiet" && html`<a class="button" href=${link("data", { block })}>The block's data</a>`}
        </div>
        ${raised && !acknowledged && html`<${Acknowledge} id=${id} />`}
        ${acknowledged && html`<p class="muted">Acknowledged on ${day(acknowledged.at)}${acknowledged.by && ` by ${acknowledged.by}`}${acknowledged.note && `: ${acknowledged.note}`}</p>`}
      </div>
    </article>`;
}

function Segments({ alert }) {
  const answer = useLive(ofAlert(alert.id, "/segments"));
  const study = (by) =>
    link("study", {
      block: alert.block,
      of: alert.rule,
      from: alert.since,
      to: alert.through,
      exposure: "month",
      anniversary: "new",
      by,
    });
  const columns = [
    { label: "Segment", cell: (item) => html`<a href=${study(item.by)}>${capital(item.heading)} ${item.label}</a>` },
    { label: "Actual", cell: (item) => number(item.actual) },
    { label: "Expected", cell: (item) => number(item.expected, 1) },
    { label: "Ratio", cell: (item) => percent(item.ratio, 0) },
    { label: "Excess", cell: (item) => signed(item.excess, 1) },
    {
      label: "Against the rest",
      explanation:
        "Whether it is further out than the rest of the block by more than chance would give, among so many segments.",
      cell: (item) => item.standsOut && html`<span class="badge caution">Stands out</span>`,
    },
  ];
  const show = ({ segments, count, actual, expected }) => html`
    <p>
      ${number(actual)} ${alert.rule} against ${number(expected, 1)} expected, cut ${number(count)} ways.${" "}
      ${segments.some((item) => item.standsOut) ? "" : "No segment stands out: the deviation is spread across the block."}
    </p>
    ${segments.length > 0 && html`<${List} name="Segments" columns=${columns} items=${segments} />`}`;
  return html`
    <${Card} title="What accounts for it" explanation="Policy years, classes and tags, which overlap. Those with an excess that is surely their own come first, so that a tiny segment's large ratio does not.">
      <${Loaded} answer=${answer}>${show}<//>
    <//>`;
}

export function OneAlert({ id = "" }) {
  const show = (alert) =>
    html`<${Alert} alert=${alert} whole />${COUNTED.includes(alert.rule) && html`<${Segments} alert=${alert} />`}`;
  return html`
    <${Heading} kicker="Alerts" title="One alert"><a href=${link("alerts")}>All alerts</a><//>
    <${Loaded} answer=${useLive(ofAlert(id || "none"))}>${show}<//>`;
}

export function Alerts(parameters) {
  const { block, skip } = parameters;
  const answer = useLive(address("alerts", { block, skip, limit: PAGE }));
  const show = (alerts, count) =>
    count === 0
      ? html`<${Empty} title="No alerts"><p>Nothing has strayed from its basis by more than chance explains.</p><//>`
      : html`
      ${alerts.map((alert) => html`<${Alert} key=${alert.id} alert=${alert} />`)}
      <${Pager} skip=${skip} count=${count} onChange=${(next) => change({ skip: next })} />`;
  return html`
    ${block ? html`<${ScopeHeading} page="alerts" parameters=${parameters} />` : html`<${Heading} kicker="All blocks" title="Alerts" />`}
    <${Loaded} answer=${answer}>${show}<//>`;
}
