import { capital } from "../format.js";
import { html } from "../preact.js";

export const Empty = ({ title, children }) => html`<div class="empty"><h2>${title}</h2>${children}</div>`;

export const Failure = ({ error }) => html`<p class="notice bad" role="alert">${capital(error.message)}</p>`;

/** Draws a live answer once it has come. Its child is a function of the body, and of the list's length. */
export function Loaded({ answer, children }) {
  const waiting = answer.body === undefined && (answer.stale || !answer.error);
  return html`
    <div class="stack" aria-busy=${answer.stale && !waiting}>
      ${waiting && html`<div class="placeholder" role="status">Loading…</div>`}
      ${answer.error && !answer.stale && html`<${Failure} error=${answer.error} />`}
      ${answer.body !== undefined && children(answer.body, answer.count)}
    </div>`;
}
