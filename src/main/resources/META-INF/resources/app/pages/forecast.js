import { call, ofBlock } from "../api.js";
import { day, month, number, percent, signed } from "../format.js";
import { useLive } from "../live.js";
import { Amount, Plot } from "../parts/figures.js";
import { Card, Choice, ScopeHeading, Tile } from "../parts/frame.js";
import { Empty, Failure, Loaded } from "../parts/states.js";
import { List, PAGE, Pager } from "../parts/tables.js";
import { html, useState } from "../preact.js";
import { change } from "../route.js";

const WINDOWS = [1, 3, 6, 12, 24, 36].map((months) => [months, months === 1 ? "1 month" : `${months} months`]);

const SPANS = [
  ["year", "Year"],
  ["period", "Period"],
];

const span = ({ from, to }) => (month(from) === month(to) ? month(from) : `${month(from)} to ${month(to)}`);

function Tiles({ forecast: { value, recent, scenarios, hurdle, from } }) {
  const ifItWentOn = scenarios.at(-1)?.value.inForce;
  return html`
    <dl class="tiles">
      <${Tile} label="Value in force" figure=${number(value.inForce)} explanation="The future profits of today's policies, discounted at the hurdle rate.">
        At ${percent(hurdle, 2)}, on ${day(from)}
      <//>
      ${
        recent &&
        html`
        <${Tile} label="If recent experience went on" figure=${number(ifItWentOn)} explanation="With lapses, deaths and expenses at their recent ratios to those expected.">
          ${signed(ifItWentOn - value.inForce)}
        <//>
        <${Tile} label="Recent lapses: gain so far" figure=${signed(recent.lapseGain)} explanation="As the statements have it. A lapse shows a gain if it releases more reserve than it pays.">
          ${span(recent)}
        <//>
        <${Tile} label="Recent lapses: future profit" figure=${signed(-recent.lapseCost)} explanation="What the lapses beyond those expected would have earned. The value in force has already lost it.">
          ${number(recent.lapses.actual)} lapsed, against ${number(recent.lapses.expected, 1)} expected
        <//>`
      }
    </dl>`;
}

function Experience({ forecast: { value, recent, scenarios } }) {
  const rows = ["lapses", "deaths", "expenses", null].map((key, at) => ({ ...scenarios[at], ...recent[key] }));
  return html`
    <${Card} title="If it went on" explanation="A ratio from few exits is mostly chance. The reserves stay on their basis.">
      <${List} name="Recent experience" items=${rows} columns=${[
        { label: span(recent), cell: (row) => row.name },
        { label: "Actual", cell: (row) => number(row.actual) },
        { label: "Expected", cell: (row) => number(row.expected, row.expected < 1000 ? 1 : 0) },
        { label: "Ratio", cell: (row) => percent(row.ratio ?? null) },
        { label: "Value in force", cell: (row) => number(row.value.inForce) },
        { label: "Change", cell: (row) => signed(row.value.inForce - value.inForce) },
      ]} />
    <//>`;
}

const ACCOUNT = [
  { label: "Period", cell: span },
  ...Object.entries({
    "In force": (row) => row.policies,
    Premiums: (row) => row.premiums,
    Interest: (row) => row.interest,
    Expenses: (row) => row.expenses + row.commission,
    Claims: (row) => row.claims,
    Surrenders: (row) => row.surrenders,
    Benefits: (row) => row.benefits + row.maturities,
    "Rise in reserve": (row) => row.closingReserve - row.openingReserve,
    Profit: (row) => row.profit,
  }).map(([label, of]) => ({ label, cell: (row) => number(of(row)) })),
];

const differenceNote = (difference) =>
  `The block's last valuation is ${number(Math.abs(difference))} ${difference < 0 ? "below" : "above"} its policies' reserves. ` +
  "That difference stays in the reserve until the last policy has gone.";

function Results({ block, forecast, asked, skip = 0 }) {
  const { periods, scenarios, recent, blockDifference } = forecast;
  if (periods.length === 0) return html`<${Empty} title="Nothing to project"><p>No policy is in force.</p><//>`;
  const series = [
    { name: "On the basis", values: periods.map((period) => period.profit) },
    ...scenarios.slice(-1).map((one) => ({ name: "If recent experience went on", values: one.profits })),
  ];
  const file = (label, format) =>
    html`<a class="button" href=${ofBlock(block, "/forecast", { ...asked, format })}>${label}</a>`;
  return html`
    <${Tiles} forecast=${forecast} />
    <${Plot} kind="lines" title="Forecast profit" labels=${periods.map((period) => month(period.from))} series=${series} />
    ${recent && html`<${Experience} forecast=${forecast} />`}
    <${Card} title="Revenue account" aside=${html`<div class="controls">${file("Workbook", "xlsx")}${file("CSV", "csv")}</div>`}>
      <${List} name="Revenue account" columns=${ACCOUNT} items=${periods.slice(Number(skip), Number(skip) + PAGE)} />
      ${Math.abs(blockDifference) >= 0.5 && html`<p class="muted">${differenceNote(blockDifference)}</p>`}
      <${Pager} skip=${skip} count=${periods.length} onChange=${(next) => change({ skip: next })} />
    <//>`;
}

function Comparison({ periods, total }) {
  if (!total) return html`<p class="muted">No period of this plan has ended yet.</p>`;
  const lines = {
    deaths: "Deaths",
    lapses: "Lapses",
    premiums: "Premiums",
    expenses: "Expenses",
    claims: "Claims",
    surrenders: "Surrenders",
    profit: "Book profit",
  };
  const profits = (name, side) => ({ name, values: periods.map((period) => period[side].profit) });
  return html`
    <div class="grid">
      <${List} name="Against the plan" items=${Object.keys(lines)} columns=${[
        { label: span(total), cell: (key) => lines[key] },
        { label: "Actual", cell: (key) => number(total.actual[key]) },
        { label: "Plan", cell: (key) => number(total.planned[key]) },
        { label: "Difference", cell: (key) => signed(total.actual[key] - total.planned[key]) },
      ]} />
      <${Plot} kind="bars" title="Book profit" labels=${periods.map(span)} series=${[profits("Actual", "actual"), profits("Plan", "planned")]} />
    </div>`;
}

function Plans({ block, plan }) {
  const [error, setError] = useState(null);
  const ofPlan = (name) => ofBlock(block, `/plans/${encodeURIComponent(name)}`);
  // The address changes with the plan, so that one just saved is listed.
  const names = (useLive(ofBlock(block, "/plans", { plan })).body ?? []).map((saved) => saved.name);
  const shown = plan ?? names[0];
  const answer = useLive(shown && ofPlan(shown));
  const save = (event) => {
    event.preventDefault();
    const name = event.target.elements.plan.value.trim();
    setError(null);
    call(ofPlan(name), { method: "PUT" }).then(() => change({ plan: name }), setError);
  };
  const form = html`
    <form class="controls" onSubmit=${save}>
      ${names.length > 0 && html`<${Choice} label="Compare with" value=${shown} options=${names.map((name) => [name, name])} onChange=${(name) => change({ plan: name })} />`}
      <label class="field"><span>A new plan's name</span><input name="plan" required maxlength="200" /></label>
      <button type="submit">Save the forecast</button>
    </form>`;
  return html`
    <${Card} title="Against the plan" aside=${form} explanation="A saved forecast never changes. Each statement is compared with it once its period has ended.">
      ${error && html`<${Failure} error=${error} />`}
      ${shown && html`<${Loaded} answer=${answer}>${(comparison) => html`<${Comparison} ...${comparison} />`}<//>`}
    <//>`;
}

export function Forecast(parameters) {
  const { block = "", hurdle, recent = "12", by = "year", plan, skip } = parameters;
  const asked = { hurdle: hurdle && `${hurdle}%`, recent, by: by === "year" ? by : undefined };
  const answer = useLive(ofBlock(block, "/forecast", asked));
  return html`
    <${ScopeHeading} page="forecast" parameters=${parameters}>
      <${Amount} label="Hurdle, %" name="hurdle" value=${hurdle} placeholder="Interest" />
      <${Choice} label="Recent means" value=${recent} options=${WINDOWS} onChange=${(next) => change({ recent: next })} />
      <${Choice} label="By" value=${by} options=${SPANS} onChange=${(next) => change({ by: next, skip: undefined })} />
    <//>
    <${Loaded} answer=${answer}>${(forecast) => html`<${Results} ...${{ block, forecast, asked, skip }} />`}<//>
    <${Plans} block=${block} plan=${plan} />`;
}
