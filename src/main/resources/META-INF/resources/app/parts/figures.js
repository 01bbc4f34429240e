// What the pages that look ahead have in common.
import { plot } from "../plots.js";
import { html } from "../preact.js";
import { change } from "../route.js";
import { Chart } from "./chart.js";
import { Card } from "./frame.js";

export const Plot = ({ title, explanation, size, ...figures }) => html`
  <${Card} title=${title} explanation=${explanation}>
    <${Chart} name=${title} size=${size} option=${() => plot(figures)} />
  <//>`;

/** A number that is kept in the page's address. */
export const Amount = ({ label, name, value, placeholder, step = "any" }) => html`
  <label class="field amount">
    <span>${label}</span>
    <input type="number" name=${name} step=${step} value=${value} placeholder=${placeholder}
      onChange=${(event) => change({ [name]: event.target.value })} />
  </label>`;
