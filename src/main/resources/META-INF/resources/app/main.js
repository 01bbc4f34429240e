import { address } from "./api.js";
import { useLines } from "./lines.js";
import { useLive, useStatus } from "./live.js";
import { Alerts, OneAlert } from "./pages/alerts.js";
import { Closing } from "./pages/closing.js";
import { Data } from "./pages/data.js";
import { Forecast } from "./pages/forecast.js";
import { Gain } from "./pages/gain.js";
import { Overview } from "./pages/overview.js";
import { Policy } from "./pages/policy.js";
import { Portfolio } from "./pages/portfolio.js";
import { Pricing } from "./pages/pricing.js";
import { Report } from "./pages/report.js";
import { SignIn } from "./pages/sign-in.js";
import { Study } from "./pages/study.js";
import { Empty } from "./parts/states.js";
import { html, render, useEffect, useErrorBoundary, useRef } from "./preact.js";
import { link, query, scopeOf, useRoute } from "./route.js";

import { signOut, useSession } from "./session.js";

const PAGES = new Map([
  ["", Portfolio],
  ["overview", Overview],
  ["report", Report],
  ["gain", Gain],
  ["policy", Policy],
  ["closing", Closing],
  ["data", Data],
  ["alerts", Alerts],
  ["alert", OneAlert],
  ["study", Study],
  ["forecast", Forecast],
  ["pricing", Pricing],
]);

const STATUS = { connecting: "Connecting", live: "Live", lost: "Disconnected" };

const Lost = () => html`
  <${Empty} title="There is no such page"><a href=${link("")}>Go to the portfolio</a><//>`;

function Bar({ page, scoped, status, name }) {
  const find = (event) => {
    event.preventDefault();
    location.hash = link("policy", { number: event.target.elements.number.value.trim() });
  };
  const raised = useLive(address("alerts", { status: "raised", limit: 0 })).count;
  const alerts = html`Alerts${raised > 0 && html` <span class="badge caution">${raised}<span class="unseen"> raised</span></span>`}`;
  const item = (to, label) =>
    html`<a href=${link(to)} aria-current=${page === to && !scoped ? "page" : null}>${label}</a>`;
  return html`
    <header class="bar">
      <div>
        <a class="brand" href=${link("")}><img src="icon.svg" alt="" width="24" height="24" />Gainline</a>
        <nav aria-label="Main">${item("", "Portfolio")}${item("report", "Report")}${item("alerts", alerts)}${item("data", "Data")}</nav>
        <form role="search" onSubmit=${find}>
          <input type="search" name="number" required placeholder="Policy number" aria-label="Find a policy by its number" />
        </form>
        <span class="link ${status}" role="status">${STATUS[status]}</span>
        ${name && html`<span class="who">${name} <button type="button" onClick=${signOut}>Sign out</button></span>`}
      </div>
    </header>`;
}

function Guarded({ children }) {
  const [error] = useErrorBoundary();
  return error ? html`<${Empty} title="This page could not be drawn"><p>${error.message}</p><//>` : children;
}

function Dashboard({ name }) {
  const { page, parameters } = useRoute();
  const status = useStatus();
  const linesHaveCome = useLines();
  const main = useRef();
  const arrived = useRef(false);
  const subject = page + (page ? query({ ...scopeOf(parameters), number: parameters.number }) : "");
  useEffect(() => {
    // As after a real navigation, the keyboard starts from the top of the new page.
    if (arrived.current) main.current.focus({ preventScroll: true });
    arrived.current = true;
    scrollTo(0, 0);
  }, [subject]);
  return html`
    <button type="button" class="unseen" onClick=${() => main.current.focus()}>Skip to the content</button>
    <${Bar} page=${page} scoped=${parameters.block || parameters.tag} status=${status} name=${name} />
    <main ref=${main} tabindex="-1">
      ${status === "lost" && html`<p class="notice" role="alert">The service is not answering, so these figures may be out of date. Trying again…</p>`}
      ${linesHaveCome && html`<${Guarded} key=${subject}><${PAGES.get(page) ?? Lost} ...${parameters} /><//>`}
    </main>`;
}

function App() {
  const session = useSession();
  if (session === null) return null;
  return session.roles.includes("read")
    ? html`<${Dashboard} name=${session.name} />`
    : html`<${SignIn} session=${session} />`;
}

render(html`<${App} />`, document.getElementById("app"));
