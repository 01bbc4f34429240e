import { address, ofBlock } from "../api.js";
import { ago, capital, day, exact, number } from "../format.js";
import { useLive } from "../live.js";
import { PolicyLink } from "../parts/events.js";
import { Card, Heading, ScopeHeading, Tabs } from "../parts/frame.js";
import { Loaded } from "../parts/states.js";
import { List, PAGE, Pager } from "../parts/tables.js";
import { Upload } from "../parts/upload.js";
import { html, useEffect, useState } from "../preact.js";
import { change, here, link } from "../route.js";

const STATES = { current: "Up to date", working: "Working", undefined: "Needs a definition" };
const TEXT_SHOWN = 240;

const FRESHNESS = [
  {
    label: "Block",
    cell: ({ block, asOf }) => html`<a href=${link(asOf ? "overview" : "data", { block })}>${block}</a>`,
  },
  {
    label: "State",
    kind: "words",
    explanation: "Whether its statements reflect every event that it has taken.",
    cell: ({ state }) =>
      state === "current" ? STATES[state] : html`<span class="badge caution">${STATES[state]}</span>`,
  },
  {
    label: "Events to",
    explanation: "The latest date on its events, which its statements run to.",
    cell: ({ asOf }) => day(asOf),
  },
  {
    label: "Last heard",
    explanation: "When it last took an event.",
    cell: ({ updated }) => html`<span title=${updated}>${ago(updated)}</span>`,
  },
  {
    label: "Closed to",
    cell: ({ block, asOf, closedThrough }) =>
      asOf && html`<a href=${link("closing", { block })}>${day(closedThrough) || "Not yet"}</a>`,
  },
  { label: "Events", cell: ({ events }) => number(events) },
  {
    label: "Waiting",
    explanation: "For a definition, or for a pass over the policies.",
    cell: ({ waiting }) => number(waiting),
  },
];

const place = ({ place: at }) =>
  at.topic
    ? `${at.topic}[${at.partition}]@${at.offset}`
    : `${at.source}, ${at.row ? `row ${at.row}` : `line ${at.line}`}`;

const REJECTION = [
  { label: "Received", cell: ({ received }) => day(received) },
  { label: "Block", kind: "words", cell: ({ block }) => block },
  { label: "Why", kind: "prose", cell: ({ reason }) => reason },
  {
    label: "Where, and what",
    kind: "prose",
    cell: (item) =>
      html`${place(item)}<br /><code class="muted">${item.text.slice(0, TEXT_SHOWN)}${item.text.length > TEXT_SHOWN && "…"}</code>`,
  },
];

const EXCEPTION = [
  { label: "Block", cell: ({ block }) => block },
  { label: "Event", kind: "words", cell: ({ type, id }) => html`${capital(type)} <code>${id}</code>` },
  {
    label: "Policy",
    kind: "words",
    cell: ({ block, policy, kind }) =>
      kind === "waiting" ? policy : html`<${PolicyLink} block=${block} policy=${policy} />`,
  },
  { label: "Date", cell: ({ date }) => day(date) },
  { label: "Amount", cell: ({ amount }) => exact(amount, Number.isInteger(amount) ? 0 : 2) },
  { label: "Why", kind: "prose", cell: ({ reason }) => capital(reason) },
];

const DID = {
  define: () => "Sent a definition",
  close: ({ date }) => `Closed to ${day(date)}`,
  void: ({ target }) => html`Voided <code>${target}</code>`,
};

const ACTION = [
  { label: "When, in UTC", cell: ({ at }) => `${day(at.slice(0, 10))}, ${at.slice(11, 19)}` },
  { label: "Block", kind: "words", cell: ({ block }) => block },
  {
    label: "What",
    kind: "words",
    cell: (action) =>
      html`${DID[action.type](action)}${action.rejected && html`<span class="badge caution" title=${action.rejected}>Rejected</span>`}`,
  },
  {
    label: "Signed in as",
    kind: "words",
    explanation: "Blank if it came straight through Kafka, or the service asked nobody to sign in.",
    cell: ({ by }) => by,
  },
  {
    label: "On behalf of",
    kind: "words",
    explanation: "Whom the event itself names, which nothing checks.",
    cell: ({ onBehalfOf }) => onBehalfOf,
  },
  { label: "Event", kind: "words", cell: ({ id }) => html`<code>${id}</code>` },
];

const LISTS = [
  {
    key: "rejections",
    label: "Rejections",
    columns: REJECTION,
    about: "Input that changed nothing. Mend it and send it again.",
    none: "Nothing has been rejected.",
  },
  {
    key: "exceptions",
    label: "Exceptions",
    columns: EXCEPTION,
    about:
      "Exits that do not stand, second issues and idle voids. Their cash is booked even so, and each clears when its cause does.",
    none: "There are no exceptions.",
  },
  {
    key: "waiting",
    label: "Waiting",
    columns: EXCEPTION,
    about: "Events of blocks that have no definition yet. They count as soon as one comes.",
    none: "No event is waiting.",
  },
  {
    key: "audit",
    label: "Audit",
    columns: ACTION,
    about: "Who defined, closed or voided, newest first.",
    none: "Nothing has been defined, closed or voided.",
    routine: true,
  },
];

function Freshness({ block, skip }) {
  const answer = useLive(block ? ofBlock(block, "") : address("blocks", { skip, limit: PAGE }));
  const [, tick] = useState();
  useEffect(() => {
    const timer = setInterval(() => tick(Date.now()), 30_000);
    return () => clearInterval(timer);
  }, []);
  const show = (body, count) =>
    [body].flat().length === 0
      ? html`<p class="muted">There are no blocks yet.</p>`
      : html`
    <${List} name="Freshness" columns=${FRESHNESS} items=${[body].flat()} keyOf=${(item) => item.block} />
    <${Pager} skip=${skip} count=${count} onChange=${(next) => change({ blockSkip: next })} />`;
  return html`<${Card} title="How fresh the figures are"><${Loaded} answer=${answer}>${show}<//><//>`;
}

function Lists({ block, list, skip }) {
  const chosen = LISTS.find(({ key }) => key === list) ?? LISTS[0];
  const answers = LISTS.map((one) =>
    useLive(address(one.key, { block, ...(one === chosen ? { skip, limit: PAGE } : { limit: 0 }) })),
  );
  const tabs = LISTS.map((one, at) => [
    html`${one.label}<span class="badge ${answers[at].count && !one.routine ? "caution" : ""}">${number(answers[at].count)}</span>`,
    here({ list: one.key, skip: undefined }),
    one === chosen,
  ]);
  const show = (items, count) =>
    count === 0
      ? html`<p>${chosen.none}</p>`
      : html`
    <${List} name=${chosen.label} columns=${chosen.columns} items=${items} />
    <${Pager} skip=${skip} count=${count} onChange=${(next) => change({ skip: next })} />`;
  return html`
    <section class="card">
      <${Tabs} name="Lists" tabs=${tabs} />
      <small>${chosen.about}</small>
      <${Loaded} answer=${answers[LISTS.indexOf(chosen)]}>${show}<//>
    </section>`;
}

export function Data(parameters) {
  const { block, list, skip, blockSkip } = parameters;
  return html`
    ${block ? html`<${ScopeHeading} page="data" parameters=${parameters} />` : html`<${Heading} kicker="All blocks" title="Data" />`}
    <${Upload} block=${block} />
    <${Freshness} block=${block} skip=${blockSkip} />
    <${Lists} block=${block} list=${list} skip=${skip} />`;
}
