// The lists of what is behind a gain.
import { count, day, number, percent } from "../format.js";
import { STRAIN } from "../pages/policy.js";
import { html } from "../preact.js";
import { change } from "../route.js";
import { alterationColumns, gainColumn, moneyColumn, valuationColumns } from "./changes.js";
import { PolicyLink } from "./events.js";
import { Card, Marks } from "./frame.js";
import { List, Pager } from "./tables.js";

/** A page of details, with what the other pages come to, so that it adds up to the figure above. */
export function Details({ title, columns, ranked, keyOf, decimals, skip, whole }) {
  const footer = (kind, label, amount) => html`
    <tr class=${kind}><th scope="row" colspan=${columns.length - 1}>${label}</th><td>${number(amount, decimals)}</td></tr>`;
  const others = ranked.count - ranked.items.length;
  return html`
    <${Card} title=${title} aside=${!whole && html`<small>The largest first</small>`}>
      ${
        ranked.count === 0
          ? html`<p class="muted">There are none in this period.</p>`
          : html`
        <${List} name=${title} columns=${columns} items=${ranked.items} keyOf=${keyOf}>
          ${others > 0 && footer("muted", `${number(others)} on other pages`, ranked.others)}
          ${footer("total", "Total", ranked.total)}
        <//>`
      }
      ${!whole && html`<${Pager} skip=${skip} count=${ranked.count} onChange=${(next) => change({ skip: next })} />`}
    <//>`;
}

const policyColumn = (block) => ({
  label: "Policy",
  cell: (item) => html`<${PolicyLink} block=${block} policy=${item.policy} />`,
});

const dateColumn = (label) => ({ label, cell: (item) => day(item.date) });

const ofExits = ({ block, source, decimals, exits }) => ({
  title: count(exits.count, source === "lapse" ? "lapse" : "death"),
  columns: [
    policyColumn(block),
    dateColumn("Date"),
    { label: "Age at issue", cell: (exit) => exit.ageAtIssue },
    ...STRAIN.map(({ label, key, explanation }) => moneyColumn(decimals, label, key, explanation)),
  ],
  ranked: exits,
  keyOf: (exit) => exit.policy,
});

const ofAlterations = ({ block, decimals, alterations }) => ({
  title: count(alterations.count, "alteration or termination", "alterations and terminations"),
  columns: [policyColumn(block), dateColumn("Date"), ...alterationColumns(decimals)],
  ranked: alterations,
  keyOf: (item) => item.id,
});

const ofValuedPolicies = ({ block, decimals, valuations: { policies } }) => ({
  title: `${count(policies.count, "policy", "policies")} valued`,
  columns: [
    policyColumn(block),
    { label: "Valuations", cell: (item) => number(item.valuations) },
    dateColumn("Latest"),
    ...valuationColumns(decimals),
    gainColumn(
      decimals,
      "The difference before its valuations in these periods, less that at the latest. A rise is a loss.",
    ),
  ],
  ranked: policies,
  keyOf: (item) => item.policy,
});

const ofBlockValuations = ({ decimals, valuations: { block } }) => ({
  title: `${count(block.length, "valuation")} of the whole block`,
  columns: [
    dateColumn("Date"),
    { label: "Id", kind: "words", cell: (item) => html`<code>${item.id}</code>` },
    valuationColumns(decimals)[0],
    gainColumn(decimals, "Its period's valuation line, less the part that comes from its policies' own valuations."),
  ],
  ranked: { count: block.length, items: block, total: block.reduce((sum, item) => sum + item.gain, 0) },
  whole: true,
});

const ofCategories = ({ source, decimals, categories }) => ({
  title: `${source === "benefit" ? "Benefits" : "Expenses"} by category`,
  columns: [
    {
      label: "Category",
      cell: (item) => item.category ?? html`<i>${item.settling ? "Settling exits" : "No category"}</i>`,
    },
    { label: "Events", cell: (item) => number(item.events) },
    moneyColumn(decimals, "Amount", "amount"),
  ],
  ranked: categories,
});

function ofPeriods({ source, decimals, periods }) {
  const figure = (label, key) =>
    source === "interest" ? { label, cell: (item) => percent(item[key], 4) } : moneyColumn(decimals, label, key);
  const compared = periods.items.some((item) => item.actual !== null);
  const columns = [
    { label: "Period", cell: ({ period }) => html`${period.label}<${Marks} marks=${period.marks} />` },
    ...(compared ? [figure("Actual", "actual"), figure("Expected", "expected")] : []),
    moneyColumn(decimals, "Gain", "gain"),
  ];
  return { title: "By period", columns, ranked: periods };
}

/** What `Details` needs for each list that a gain has. */
export const listsOf = (gain) =>
  [
    gain.exits && ofExits,
    gain.alterations && ofAlterations,
    gain.valuations?.block.length && ofBlockValuations,
    gain.valuations && (gain.valuations.policies.count > 0 || gain.valuations.block.length === 0) && ofValuedPolicies,
    gain.categories && ofCategories,
    gain.periods && ofPeriods,
  ]
    .filter(Boolean)
    .map((list) => list(gain));
