import { call, ofBlock } from "../api.js";
import { capital, headline, number, percent, signed } from "../format.js";
import { useLive } from "../live.js";
import { Amount, Plot } from "../parts/figures.js";
import { Card, Choice, ScopeHeading, Tile } from "../parts/frame.js";
import { Loaded } from "../parts/states.js";
import { List } from "../parts/tables.js";
import { isDated, labelsOf, numberFor, paysAnnuity, tagKeysOf, takesOtherLabels } from "../plans.js";
import { html, useEffect, useState } from "../preact.js";
import { change } from "../route.js";

const FACTORS = { mortality: "Mortality", lapse: "Lapses", acquisition: "Acquisition", expenses: "Later expenses" };
const SHIFTS = { interest: "Interest", inflation: "Inflation" };
const FREQUENCIES = { 1: "Yearly", 2: "Half-yearly", 4: "Quarterly", 12: "Monthly" };

const OTHER = "(other)";

/** The labels to choose among for `class` or a tag. */
const optionsOf = (definition, key) => [
  ...labelsOf(definition, key),
  ...(takesOtherLabels(definition, key) ? [OTHER] : []),
];

const textKeysOf = (definition) =>
  ["class", ...tagKeysOf(definition)].filter((key) => labelsOf(definition, key).length > 0);

/** This month, unless the latest basis or the block itself begins later. */
const issueDateOf = (definition) =>
  [`${new Date().toISOString().slice(0, 7)}-01`, definition.bases.at(-1).from ?? definition.start].sort().at(-1);

/** An annuity is bought with one premium, and runs for life. */
function defaultsOf(definition) {
  const usual = paysAnnuity(definition)
    ? { age: 65, sumAssured: 10000, premiumTerm: 1, frequency: 1 }
    : { age: 40, sumAssured: 100000, term: 20, frequency: 1 };
  return {
    ...Object.fromEntries(Object.entries(usual).map(([key, number]) => [key, numberFor(definition, key, number)])),
    ...Object.fromEntries(textKeysOf(definition).map((key) => [key, optionsOf(definition, key)[0]])),
    date: isDated(definition) ? issueDateOf(definition) : undefined,
    hurdle: 8,
    margin: 5,
  };
}

const given = (asked, keys, read) =>
  Object.fromEntries(keys.filter((key) => asked[key] !== undefined).map((key) => [key, read(asked[key])]));

const asPercent = (figure) => `${figure}%`;

const tagName = (key) => key.slice("tags.".length);

const testOf = (asked) => ({
  policy: {
    ...given(asked, ["age", "sumAssured", "annualPremium", "frequency", "term", "premiumTerm"], Number),
    class: asked.class,
    date: asked.date,
    tags: Object.fromEntries(
      Object.entries(asked).flatMap(([key, label]) => (key.startsWith("tags.") ? [[tagName(key), label]] : [])),
    ),
  },
  hurdle: asPercent(asked.hurdle),
  target: { margin: asPercent(asked.margin) },
});

const changesOf = (asked) => ({
  times: given(asked, Object.keys(FACTORS), asPercent),
  plus: given(asked, Object.keys(SHIFTS), asPercent),
});

const posting = (test) => ({
  method: "POST",
  headers: { "Content-Type": "application/json" },
  body: JSON.stringify(test),
});

/** Like `useLive`, for a test. The last answer stays until the next has come. */
function usePriced(url, test) {
  const [state, setState] = useState({});
  const key = url && url + JSON.stringify(test);
  useEffect(() => {
    let over = false;
    if (key) {
      call(url, posting(test))
        .catch((error) => ({ error }))
        .then((answer) => over || setState({ key, ...answer }));
    }
    return () => {
      over = true;
    };
  }, [key]);
  return { ...state, stale: state.key !== key };
}

async function download(block, test, format) {
  const response = await fetch(ofBlock(block, "/price", { format }), posting(test));
  const href = URL.createObjectURL(await response.blob());
  Object.assign(document.createElement("a"), {
    href,
    download: `price ${block}.${response.ok ? format : "json"}`,
  }).click();
  URL.revokeObjectURL(href);
}

function Options({ asked, definition }) {
  const amount = (label, name, placeholder, step) =>
    html`<${Amount} ...${{ label, name, placeholder, step }} value=${asked[name]} />`;
  const choice = (label, name, options) =>
    html`<${Choice} label=${label} value=${asked[name]} options=${options} onChange=${(value) => change({ [name]: value })} />`;
  const labelChoice = (key) =>
    choice(
      key === "class" ? "Class" : capital(tagName(key)),
      key,
      optionsOf(definition, key).map((label) => [label, label]),
    );
  const issueDate = html`
    <label class="field">
      <span>Issued on</span>
      <input type="date" name="date" value=${asked.date} onChange=${(event) => change({ date: event.target.value || undefined })} />
    </label>`;
  return html`
    <div class="grid">
      <${Card} title="Policy" explanation="With no premium, the one that meets the target margin on the block's latest basis is used.">
        <div class="controls">
          ${amount("Age", "age", "", 1)}${amount("Sum assured", "sumAssured")}${amount("Annual premium", "annualPremium", "To target")}
          ${amount("Term", "term", "For life", 1)}${amount("Premium term", "premiumTerm", "The term", 1)}
          ${definition.period === "month" && choice("Paid", "frequency", Object.entries(FREQUENCIES))}
          ${textKeysOf(definition).map(labelChoice)}${isDated(definition) && issueDate}
          ${amount("Hurdle, %", "hurdle")}${amount("Target margin, %", "margin")}
        </div>
      <//>
      <${Card} title="What if" explanation="Changes to what is expected. The premium stays, and so do the reserve's assumptions.">
        <div class="controls">
          ${Object.entries(FACTORS).map(([name, label]) => amount(`${label}, %`, name, "100"))}
          ${Object.entries(SHIFTS).map(([name, label]) => amount(`${label}, ± points`, name, "0"))}
        </div>
      <//>
    </div>`;
}

const returns = ({ irrs }) => irrs.map((rate) => percent(rate, 1)).join(" and ") || "None";

const margin = (test) => (test.margin === null ? "None" : percent(test.margin, 2));

const payback = ({ payback: time }, { periodsInAYear }) =>
  time === null ? "Never" : time === 0 ? "At issue" : `${periodsInAYear === 1 ? "Year" : "Month"} ${time}`;

function Measures({ test, base }) {
  const tile = (label, explanation, of) =>
    html`<${Tile} label=${label} explanation=${explanation} figure=${of(test)}>${base && `Was ${of(base)}`}<//>`;
  return html`
    <dl class="tiles">
      <${Tile} label="Annual premium" figure=${number(test.policy.annualPremium, 2)}>
        ${number(test.target.annualPremium, 2)} meets the target
      <//>
      ${tile("NPV", "The profit signature, discounted at the hurdle rate.", (one) => number(one.npv, 2))}
      ${tile("Margin", "The NPV over the present value of the premiums.", margin)}
      ${tile("IRR", "Every rate at which the NPV is 0. With more than one, go by the NPV.", returns)}
      ${tile("Payback", "When the partial NPV first turns positive.", (one) => payback(one, one))}
    </dl>`;
}

function Charts({ test, base }) {
  const step = test.periodsInAYear;
  const ends = [...test.profitSignature.keys()].filter((time) => time % step === 0);
  const labels = ends.map((time) => (time ? `Year ${time / step}` : "Issue"));
  const inYear = (one) => (end) =>
    one.profitSignature.slice(Math.max(0, end - step + 1), end + 1).reduce((sum, profit) => sum + profit);
  const both = (name, of) => [
    { name: base ? "With the changes" : name, values: ends.map(of(test)) },
    ...(base ? [{ name: "On the basis", values: ends.map(of(base)) }] : []),
  ];
  const side = (at) => ({
    values: test.sensitivities.map(({ cases }) => cases[at].npvChange),
    remarks: test.sensitivities.map(({ cases }) => cases[at].change),
  });
  return html`
    <div class="grid">
      <${Plot} kind="bars" title="Profit signature" explanation="The profit expected in each year, for each policy issued." labels=${labels} series=${both("Profit", inYear)} />
      <${Plot} kind="lines" title="Partial NPV" labels=${labels} series=${both("Partial NPV", (one) => (end) => one.partialNpv[end])} />
    </div>
    <div class="grid">
      <${Plot} kind="tornado" size="tall" title="What moves the NPV" labels=${test.sensitivities.map((one) => one.name)} series=${[0, 1].map(side)} />
      <${Card} title="Reserve methods" explanation="Net and gross reserves are on the reserve's assumptions, and zeroized ones on the expected.">
        <${List} name="Reserve methods" items=${test.reserveMethods} columns=${[
          { label: "Reserves", cell: (one) => one.name },
          { label: "NPV", cell: (one) => number(one.measures.npv, 2) },
          { label: "Margin", cell: (one) => margin(one.measures) },
          { label: "IRR", cell: (one) => returns(one.measures) },
          { label: "Payback", cell: (one) => payback(one.measures, test) },
        ]} />
      <//>
    </div>`;
}

function ByTag({ block, by, test }) {
  const answer = usePriced(by && ofBlock(block, "/price", { by }), test);
  const ask = (event) => {
    event.preventDefault();
    change({ by: event.target.elements.tag.value.trim() });
  };
  const columns = [
    { label: capital(by ?? "tag"), cell: (one) => one.name },
    { label: "Policies", cell: (one) => number(one.policies) },
    { label: "Premiums", cell: (one) => number(one.annualPremium) },
    { label: "Lapsed", explanation: "In the first policy year.", cell: (one) => percent(one.observedLapse) },
    {
      label: "Lapse used",
      explanation: "That rate as far as it is credible, and the basis's for the rest.",
      cell: (one) => percent(one.lapse),
    },
    { label: "Profit", cell: (one) => signed(one.profit) },
    { label: "For each policy", cell: (one) => headline(one.profit / one.policies, 2) },
  ];
  const form = html`
    <form class="controls" onSubmit=${ask}>
      <label class="field"><span>Tag</span><input name="tag" required defaultValue=${by ?? "agent"} /></label>
      <button type="submit">Work it out</button>
    </form>`;
  return html`
    <${Card} title="Whose business is profitable" aside=${form} explanation="The expected profit at issue of the block's policies, by Lewis's five-factor formula.">
      ${by && html`<${Loaded} answer=${answer}>${({ agents }) => html`<${List} name="Profit by tag" columns=${columns} items=${agents.agents} />`}<//>`}
    <//>`;
}

function Workbench({ block, by, definition, parameters }) {
  const asked = { ...defaultsOf(definition), ...parameters };
  const changed = Object.keys({ ...FACTORS, ...SHIFTS }).some((key) => key in asked);
  const test = { ...testOf(asked), adjust: changesOf(asked) };
  const answer = usePriced(ofBlock(block, "/price"), test);
  const base = usePriced(changed && ofBlock(block, "/price"), testOf(asked));
  const before =
    changed && !base.stale && base.body?.profitSignature.length === answer.body?.profitSignature.length && base.body;
  const file = (label, format) =>
    html`<button type="button" onClick=${() => download(block, test, format)}>${label}</button>`;
  return html`
    <${Options} asked=${asked} definition=${definition} />
    <${Loaded} answer=${answer}>
      ${(priced) => html`
        <${Measures} test=${priced} base=${before} />
        <${Charts} test=${priced} base=${before} />
        <div class="controls">${file("Workbook", "xlsx")}${file("CSV", "csv")}${file("Page", "html")}</div>
        <${ByTag} block=${block} by=${by} test=${test} />`}
    <//>`;
}

export function Pricing(parameters) {
  const { block = "", by } = parameters;
  return html`
    <${ScopeHeading} page="pricing" parameters=${parameters} />
    <${Loaded} answer=${useLive(ofBlock(block, ""))}>
      ${({ definition }) =>
        definition
          ? html`<${Workbench} ...${{ block, by, definition, parameters }} />`
          : html`<p class="notice">The block has no definition yet.</p>`}
    <//>`;
}
