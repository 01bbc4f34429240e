import { month } from "../format.js";
import { html } from "../preact.js";
import { change } from "../route.js";
import { Choice } from "./frame.js";

const quarter = (iso) => `Q${Math.ceil(Number(iso.slice(5, 7)) / 3)}`;

const range = (...ends) => ends.sort().join("..");

// For each kind: how to tell it, and the key and name of the one that holds a month.
const KINDS = {
  month: { label: "Month", form: /^\d{4}-\d\d$/, key: (iso) => iso, name: month },
  quarter: {
    label: "Quarter",
    form: /-Q\d$/i,
    key: (iso) => `${iso.slice(0, 4)}-${quarter(iso)}`,
    name: (iso) => `${quarter(iso)} ${iso.slice(0, 4)}`,
  },
  year: { label: "Year", form: /^\d{4}$/, key: (iso) => iso.slice(0, 4), name: (iso) => iso.slice(0, 4) },
  ytd: { label: "Year to date", form: /ytd$/, key: (iso) => `${iso}-ytd`, name: (iso) => `To ${month(iso)}` },
  range: { label: "Range", form: /\.\./, key: (iso) => `${iso.slice(0, 4)}-01..${iso}` },
  all: { label: "All periods", form: /^/, key: () => "all" },
};

/** The latest first. */
export function monthsOf({ first, last }) {
  const index = (iso) => Number(iso.slice(0, 4)) * 12 + Number(iso.slice(5, 7)) - 1;
  return Array.from({ length: index(last) - index(first) + 1 }, (_, back) => {
    const at = index(last) - back;
    return `${Math.floor(at / 12)}-${String((at % 12) + 1).padStart(2, "0")}`;
  });
}

export function PeriodPicker({ period, extent }) {
  if (!extent) return null;
  const months = monthsOf(extent);
  const kind = Object.keys(KINDS).find((name) => KINDS[name].form.test(period));
  const { key, name } = KINDS[kind];
  const choose = (next) => change({ period: next, skip: undefined, groupSkip: undefined });
  const [from, to] = period.split("..");
  const anchor = months.find((iso) => (to ? iso === to : key(iso) === period)) ?? months[0];
  const chooseKind = (next) => choose(next === "ytd" && anchor === months[0] ? "ytd" : KINDS[next].key(anchor));
  const named = months.map((iso) => [iso, month(iso)]);
  const instances = name && [
    ...(kind === "ytd" ? [["ytd", "To the latest"]] : []),
    ...new Map(months.map((iso) => [key(iso), name(iso)])),
  ];
  return html`
    <${Choice} label="Period" value=${kind} onChange=${chooseKind} options=${Object.entries(KINDS).map(([id, { label }]) => [id, label])} />
    ${instances && html`<${Choice} label="Which" value=${period} options=${instances} onChange=${choose} />`}
    ${
      kind === "range" &&
      html`
      <${Choice} label="From" value=${from} options=${named} onChange=${(next) => choose(range(next, to))} />
      <${Choice} label="To" value=${to} options=${named} onChange=${(next) => choose(range(from, next))} />`
    }`;
}
