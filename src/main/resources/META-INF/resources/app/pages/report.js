import { address } from "../api.js";
import { capital, number } from "../format.js";
import { labelOf, sources } from "../lines.js";
import { useLive } from "../live.js";
import { Comparisons, NothingToReport, Sections, Story } from "../parts/earnings.js";
import { Card, Choice, Marks, ScopeHeading } from "../parts/frame.js";
import { PeriodPicker } from "../parts/period.js";
import { Loaded } from "../parts/states.js";
import { List, PAGE, Pager } from "../parts/tables.js";
import { html } from "../preact.js";
import { change, link, scopeOf } from "../route.js";

/** An order is chosen a place at a time: the source that is picked moves there, and the others close up. */
function Attribution({ value = "" }) {
  const order = value && value !== "shapley" ? [...new Set([...value.split(","), ...sources()])] : null;
  const kinds = [
    ["", "Each block's own"],
    ["shapley", "Mean of all orders"],
    [order ? value : sources().join(), "In order"],
  ];
  const put = (source, at) =>
    change({
      attribution: order
        .filter((other) => other !== source)
        .toSpliced(at, 0, source)
        .join(),
    });
  return html`
    <${Choice} label="Attribution" value=${value} options=${kinds} onChange=${(attribution) => change({ attribution })} />
    ${
      order &&
      html`<div class="controls">${order.slice(0, -1).map(
        (source, at) => html`
      <${Choice} key=${at} label=${at ? "then" : "First"} value=${source} options=${order.slice(at).map((one) => [one, labelOf(one)])} onChange=${(next) => put(next, at)} />`,
      )}</div>`
    }`;
}

function ByBlock({ report, parameters }) {
  const { period, view, attribution } = parameters;
  const skip = Number(parameters.skip ?? 0);
  const rows = report.sections[0].rows
    .map((row, at) => ({ ...row, at }))
    .filter((row) => !["subtotal", "group"].includes(row.role))
    .filter((row) => row.role === "total" || report.blocks.some((part) => part.values[row.at] !== 0));
  const columns = [
    {
      label: "Block",
      cell: ({ block }) => html`<a href=${link("report", { block, period, view, attribution })}>${block}</a>`,
    },
    ...rows.map((row) => ({ label: row.brief, cell: (part) => number(part.values[row.at], row.decimals) })),
  ];
  return html`
    <${Card} title="By block">
      <${List} name="By block" columns=${columns} items=${report.blocks.slice(skip, skip + PAGE)} keyOf=${(part) => part.block}>
        <tr class="total"><th scope="row">All</th>${rows.map((row) => html`<td>${number(row.total, row.decimals)}</td>`)}</tr>
      <//>
      <${Pager} skip=${skip} count=${report.blocks.length} onChange=${(next) => change({ skip: next })} />
    <//>`;
}

export function Report(parameters) {
  const { period = "ytd", view = "restated", by = "quarter", attribution } = parameters;
  const scope = scopeOf(parameters);
  const asked = { ...scope, period, view, by, attribution };
  const reports = useLive(address("reports", asked));
  const extent = useLive(address("portfolio", { ...scope, limit: 0 })).body?.extent;
  // Details are kept as restated, and by each block's own attribution.
  const drills = view === "restated" && !attribution;
  const download = (format, label) =>
    html`<a class="button" href=${address("reports", { ...asked, format })} target=${format === "html" ? "_blank" : null}>${label}</a>`;
  const show = (report) => html`
    <div class="grid"><${Story} report=${report} /><${Comparisons} report=${report} /></div>
    <${Card} title="${report.total.label}, ${view === "reported" ? "as reported" : "restated"}" aside=${html`<${Marks} marks=${report.total.marks} />`}>
      <${Sections} report=${report} sections=${report.sections} periods scope=${drills && (scope.block ? scope : { ...scope, currency: report.currency })} />
    <//>
    ${report.blocks.length > 0 && html`<${ByBlock} report=${report} parameters=${{ ...parameters, period }} />`}`;
  const nothing = html`<${NothingToReport}>${view === "reported" ? "No period that ends in these months has been closed." : undefined}<//>`;
  return html`
    <${ScopeHeading} page="report" parameters=${parameters}>
      ${reports.body?.length > 0 && [download("xlsx", "Workbook"), download("csv", "CSV"), download("html", "Page to print")]}
    <//>
    <div class="controls">
      <${PeriodPicker} period=${period} extent=${extent} />
      <${Choice} label="Columns" value=${by} onChange=${(next) => change({ by: next })} options=${["month", "quarter", "year"].map((key) => [key, `${capital(key)}s`])} />
      <${Choice} label="View" value=${view} onChange=${(next) => change({ view: next })} options=${[["restated", "Restated"], ["reported", "As reported"]]} />
      <${Attribution} value=${attribution} />
    </div>
    <${Loaded} answer=${reports}>${(all) => (all.length ? all.map(show) : nothing)}<//>`;
}
