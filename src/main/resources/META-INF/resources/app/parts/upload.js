import { address, call } from "../api.js";
import { count } from "../format.js";
import { html, useState } from "../preact.js";
import { Card } from "./frame.js";
import { List, PAGE, Pager } from "./tables.js";

const MOST_BYTES = 32 * 1024 * 1024;
const MOST_DEFINITION_BYTES = 2 * 1024 * 1024;

async function isDefinition(file) {
  if (/\.ya?ml$/i.test(file.name)) return true;
  if (!/\.json$/i.test(file.name) || file.size > MOST_DEFINITION_BYTES) return false;
  const content = await new Response(file).json().catch(() => null);
  return content?.bases !== undefined;
}

async function send({ file, definition }, options) {
  const result = { name: file.name, definition };
  if (file.size > MOST_BYTES) return { ...result, failure: "it is over 32 MiB, so use gainline send" };
  const url = definition ? address("blocks") : address("events", { wait: true, source: file.name, ...options });
  const type = /\.csv$/i.test(file.name) ? "text/csv" : "application/octet-stream";
  return call(url, { method: "POST", body: file, headers: { "Content-Type": type } }).then(
    ({ body }) => ({ ...result, ...body }),
    (error) => ({ ...result, failure: error.message, refused: error.problem?.refused }),
  );
}

const REFUSED = [
  { label: "Line", cell: ({ line }) => line },
  { label: "Id", kind: "words", cell: ({ id }) => id && html`<code>${id}</code>` },
  { label: "Why it was refused", kind: "prose", cell: ({ reason }) => reason },
];

function Receipt({
  result: { name, definition, failure, accepted, applied, refused = [], notes = [], waitingBlocks = [] },
}) {
  const [skip = 0, setSkip] = useState();
  const taken = definition
    ? "the definition was taken"
    : `${count(accepted, "event")} taken, ${refused.length || "none"} refused`;
  const outcome = failure
    ? refused.length
      ? `nothing taken, ${refused.length} refused`
      : `nothing was taken: ${failure}`
    : taken;
  return html`
    <p class="notice ${failure ? "bad" : refused.length ? "" : "good"}">
      <b>${name}</b>: ${outcome}.${applied === false && " The figures will follow shortly."}
    </p>
    ${waitingBlocks.length > 0 && html`<p class="notice">Events wait for a definition of ${waitingBlocks.join(", ")}.</p>`}
    ${notes.map((note) => html`<small>${note}</small>`)}
    ${
      refused.length > 0 &&
      html`
      <${List} name="Refused from ${name}" columns=${REFUSED} items=${refused.slice(skip, skip + PAGE)} />
      <${Pager} skip=${skip} count=${refused.length} onChange=${setSkip} />`
    }`;
}

export function Upload({ block }) {
  const [results, setResults] = useState([]);
  const [sending, setSending] = useState(false);
  const submit = async (event) => {
    event.preventDefault();
    if (sending) return;
    setSending(true);
    setResults([]);
    const form = new FormData(event.target);
    try {
      const files = await Promise.all(
        form.getAll("files").map(async (file) => ({ file, definition: await isDefinition(file) })),
      );
      const options = {
        block: form.get("block").trim(),
        dates: form.get("dates"),
        decimal: form.get("decimal"),
        mapping: await form.get("mapping").text(),
      };
      const definitions = files.filter((one) => one.definition);
      for (const one of [...definitions, ...files.filter((other) => !other.definition)]) {
        const result = await send(one, options);
        // As on the command line, a lone definition names the block of events that name none.
        if (definitions.length === 1) options.block ||= result.block;
        setResults((before) => [...before, result]);
      }
    } catch (error) {
      setResults([{ name: "The upload", failure: error.message }]);
    }
    setSending(false);
  };
  const choice = (label, name, options) => html`
    <label class="field">
      <span>${label}</span>
      <select name=${name}><option value="">As the sheet shows</option>${options.map(([key, text]) => html`<option value=${key}>${text}</option>`)}</select>
    </label>`;
  return html`
    <${Card} title="Upload" explanation="Definitions are taken first. Good rows are kept when others are refused, and sending a file again changes nothing.">
      <form class="stack" onSubmit=${submit}>
        <div class="controls">
          <label class="field"><span>Definitions (YAML), and events or censuses (CSV, xlsx, JSON Lines)</span><input type="file" name="files" multiple required /></label>
          <label class="field"><span>Block, for rows that name none</span><input name="block" defaultValue=${block} /></label>
          <button type="submit" class="primary" aria-disabled=${sending}>${sending ? "Sending…" : "Send"}</button>
        </div>
        <details>
          <summary>Dates, decimals and mapping</summary>
          <div class="controls">
            ${choice("Dates", "dates", [
              ["day-first", "Day first"],
              ["month-first", "Month first"],
            ])}
            ${choice("Decimal mark", "decimal", [
              ["point", "Point"],
              ["comma", "Comma"],
            ])}
            <label class="field"><span>Mapping file</span><input type="file" name="mapping" /></label>
          </div>
        </details>
      </form>
      <div class="stack" role="status" data-receipts>${results.map((result) => html`<${Receipt} result=${result} />`)}</div>
    <//>`;
}
