import { address } from "../api.js";
import { lines } from "../charts.js";
import { count, day, month, number, percent } from "../format.js";
import { useLive } from "../live.js";
import { FREQUENCIES } from "../parts/changes.js";
import { Chart, Figures } from "../parts/chart.js";
import { gainLink } from "../parts/earnings.js";
import { Events, eventName } from "../parts/events.js";
import { Card, Choice, Heading } from "../parts/frame.js";
import { Alterations, Settlements, TermsByDate, Valuations } from "../parts/policy-history.js";
import { Empty, Loaded } from "../parts/states.js";
import { PAGE, Pager, Sum } from "../parts/tables.js";
import { html } from "../preact.js";
import { change, here, link } from "../route.js";

const terms = (rows) => rows.map(([key, label, explanation]) => ({ key, label, explanation }));

export const STRAIN = terms([
  ["benefit", "Benefit", "What was paid: as settled, or as the exit states it, or else as the contract says."],
  ["cost", "Settling", "The cost of settling that the basis assumes. Any difference from it is in the expense gain."],
  ["forgone", "Forgone", "The premium, less expenses and benefits, that it left too soon to bring, with interest."],
  ["release", "Less reserve", "The reserve that it would have had at the period's end, which is now released."],
  ["strain", "Strain", "What the exit cost beyond its reserve. Below zero, it is a gain."],
]);

const ARITHMETIC = terms([
  ["openingReserve", "Opening reserve", "What is held for it at the period's start."],
  ["premium", "Premium due", "The instalment that falls due in the period."],
  ["expense", "Expenses assumed", "Commission and upkeep, by the basis."],
  ["benefit", "Survival benefit due", "An annuity payment, a dividend, or the maturity benefit."],
  ["forgone", "Forgone by early exits", "The net cash above, by the chance of leaving before the due date."],
  ["interest", "Interest expected", "On all of the above."],
  ["deaths", "Cost of death", "The benefit and its settling, by the chance of death."],
  ["lapses", "Cost of lapse", "The cash value and its settling, by the chance of lapse."],
  ["carried", "Reserve carried forward", "The closing reserve, by the chance of staying."],
  ["rounding", "Rounding", "What is left when each line is rounded to the cent."],
  ["expectedProfit", "Expected profit", "Its part of the block's expected profit."],
]);

const ENDINGS = { death: "Death", lapse: "Lapse", terminate: "Terminated" };

function Facts({ policy: { block, termsByDate, ending, path, asOf, currency, decimals } }) {
  const current = termsByDate.findLast((one) => one.from <= asOf) ?? termsByDate[0];
  const { terms, tags } = current;
  const matured = path.length === 0 || path.at(-1).from <= asOf;
  const left = ending && `${ENDINGS[ending.type]} on ${day(ending.date)}${ending.reason ? ` (${ending.reason})` : ""}`;
  const premium = `${number(terms.annualPremium, decimals)}, paid ${FREQUENCIES[terms.frequency]} for ${count(terms.premiumTerm, "year")}`;
  const facts = [
    ["Block", html`<a href=${link("overview", { block })}>${block}</a>`],
    ["Status", left ?? (matured ? "Matured" : "In force")],
    ["Issued", `${day(terms.issued)}, at age ${terms.age}`],
    ...(current === termsByDate[0] ? [] : [["Terms since", day(current.from)]]),
    ["Sum assured", `${currency} ${number(terms.sumAssured, decimals)}`],
    ["Annual premium", terms.premiumTerm > 0 && terms.annualPremium > 0 ? premium : "None due"],
    ["Term", count(terms.term, "year")],
    ...(terms.riskClass ? [["Class", terms.riskClass]] : []),
    ...Object.entries(tags),
  ];
  return html`<section class="card"><dl class="facts">${facts.map(([name, value]) => html`<div><dt>${name}</dt><dd>${value}</dd></div>`)}</dl></section>`;
}

function Path({ policy: { path, reserves, valuations, asOf, decimals }, onPick }) {
  const columns = path.map((step) => ({ label: month(step.to), marks: [], ahead: step.from > asOf }));
  const row = (label, key, steps = path) => ({ label, decimals, values: steps.map((step) => step[key]) });
  const drawn = [
    row("Closing reserve", "held", reserves),
    ...(valuations.length ? [row("Model's own", "model", reserves)] : []),
  ];
  return html`
    <${Card} title="Reserve path" explanation="Its reserve while it stays in force, from the block's start or its issue. The dotted part is still to come.">
      <${Chart} name="Reserve path" size="tall" option=${() => lines(columns, drawn, (column) => column.ahead)} onPick=${onPick} />
      <${Figures} name="the reserve path" columns=${columns} rows=${[...drawn, row("Premium", "premium"), row("Expected profit", "expectedProfit")]} />
    <//>`;
}

function Arithmetic({ policy: { path, reserves, decimals }, step }) {
  const { held } = reserves[path.indexOf(step)];
  const shown = ARITHMETIC.map((term) => ({ ...term, amount: step[term.key] })).filter(
    (term) => term.amount !== 0 || !["benefit", "forgone", "lapses", "rounding"].includes(term.key),
  );
  const picker = html`<${Choice} label="Period" value=${step.from} options=${path.map((one) => [one.from, month(one.to)])} onChange=${(from) => change({ from })} />`;
  const also = (amount, what) => amount !== 0 && ` It also brings ${number(amount, decimals)} to ${what}.`;
  return html`
    <${Card} title="What was expected of it" aside=${picker}>
      <${Sum} name="Expected profit" lines=${shown} decimals=${decimals} />
      <small>
        Chance of death ${percent(step.chanceOfDeath, 6)}, and of lapse ${percent(step.chanceOfLapse, 6)}. Closing reserve ${number(step.closingReserve, decimals)}${Math.abs(held - step.closingReserve) > 1.5 * 10 ** -decimals && `, or ${number(held, decimals)} after the period's alterations and valuation`}.
        ${also(step.newBusiness, "the impact of new business")}${also(step.basisChange, "changes in assumptions")}
      </small>
    <//>`;
}

function Departure({ policy: { block, exit, path, decimals } }) {
  const source = exit.cause === "death" ? "mortality" : "lapse";
  const end = path.at(-1).to;
  const amounts = STRAIN.map((term) => ({ ...term, amount: term.key === "release" ? -exit.release : exit[term.key] }));
  return html`
    <${Card} title="What its ${exit.cause} cost" aside=${html`<a href=${gainLink({ block }, source, end.slice(0, 7))}>The ${source} gain of ${month(end)}</a>`}>
      <${Sum} name="Strain" lines=${amounts} decimals=${decimals} />
    <//>`;
}

function Found({ policy, from, skip }) {
  const { path, events } = policy;
  const step = path.find((one) => one.from === from) ?? path.findLast((one) => one.from <= policy.asOf) ?? path[0];
  return html`
    ${policy.terms ? html`<${Facts} policy=${policy} />` : html`<p class="notice">Events of ${policy.block} name this policy, but no issue of it stands.</p>`}
    ${policy.exceptions.map((exception) => html`<p class="notice">The ${eventName(exception.type).toLowerCase()} ${exception.id} does not stand: ${exception.reason}.</p>`)}
    ${policy.exit && html`<${Departure} policy=${policy} />`}
    ${policy.settled && html`<${Settlements} policy=${policy} />`}
    ${policy.termsByDate.length > 1 && html`<${TermsByDate} policy=${policy} />`}
    ${policy.alterations.length > 0 && html`<${Alterations} policy=${policy} />`}
    ${policy.valuations.length > 0 && html`<${Valuations} policy=${policy} />`}
    ${step && html`<div class="grid"><${Path} policy=${policy} onPick=${(at) => change({ from: path[at].from })} /><${Arithmetic} policy=${policy} step=${step} /></div>`}
    <${Card} title="Events" aside=${html`<small>The latest first</small>`}>
      <${Events} block=${policy.block} lines=${events.items} decimals=${policy.decimals} />
      <${Pager} skip=${skip} count=${events.count} onChange=${(next) => change({ skip: next })} />
    <//>`;
}

export function Policy({ number: wanted = "", block, from, skip }) {
  const answer = useLive(
    block
      ? address("policy", { block, number: wanted, skip, limit: PAGE })
      : address("policy/blocks", { number: wanted }),
  );
  const show = (policy) => html`<${Found} policy=${policy} from=${from} skip=${skip} />`;
  const choose = (all) => {
    if (all.length === 1) return location.replace(here({ block: all[0] }));
    return html`
      <section class="card">
        <${Empty} title=${all.length ? "Several blocks have a policy with this number" : "No event names this policy"}>
          ${all.map((name) => html`<a href=${here({ block: name })}>${name}</a>`)}
          ${all.length === 0 && html`<p class="muted">The number must be exactly as it was sent, capitals and leading zeros included.</p>`}
        <//>
      </section>`;
  };
  return html`<${Heading} kicker="Policy" title=${wanted} /><${Loaded} answer=${answer}>${block ? show : choose}<//>`;
}
