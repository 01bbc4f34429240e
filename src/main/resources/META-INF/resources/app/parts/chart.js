import { number } from "../format.js";
import { html, useEffect, useRef, useState } from "../preact.js";
import { List } from "./tables.js";

/** `option` is a function of the width. `onPick` gets the index of the category that was clicked. */
export function Chart({ name, size = "", option, onPick }) {
  const element = useRef();
  const chart = useRef();
  const drawn = useRef();
  const picked = useRef();
  const [width, setWidth] = useState(0);
  picked.current = onPick;
  useEffect(() => {
    // On a canvas, since the SVG renderer needs inline styles, which the page forbids.
    chart.current = echarts.init(element.current, null, { devicePixelRatio: Math.max(2, devicePixelRatio) });
    chart.current.on("click", (point) => point.componentType === "series" && picked.current?.(point.dataIndex));
    const watcher = new ResizeObserver(([{ contentRect }]) => {
      chart.current.resize();
      setWidth(contentRect.width);
    });
    watcher.observe(element.current);
    return () => {
      watcher.disconnect();
      chart.current.dispose();
    };
  }, []);
  useEffect(() => {
    const next = option(width);
    const text = JSON.stringify(next);
    // Drawing the same again would only take the tooltip away.
    if (width && text !== drawn.current) {
      drawn.current = text;
      chart.current.setOption(next, { replaceMerge: ["series", "xAxis", "yAxis"] });
    }
  });
  return html`<div class="chart ${size}" ref=${element} role="img" aria-label=${name}></div>`;
}

/** What charts over time show, for the keyboard and for whoever wants the cents. */
export function Figures({ name, columns, rows }) {
  const [open, setOpen] = useState(false);
  const headings = [
    { label: "Period", cell: (at) => columns[at].label },
    ...rows.map((row) => ({
      label: row.label,
      cell: (at) => {
        const text = number(row.values[at], row.decimals);
        return row.link ? html`<a href=${row.link(columns[at])}>${text}</a>` : text;
      },
    })),
  ];
  return html`
    <details onToggle=${(event) => setOpen(event.target.open)}>
      <summary>Show the figures<span class="unseen"> of ${name}</span></summary>
      ${open && html`<${List} name=${name} columns=${headings} items=${[...columns.keys()].reverse()} />`}
    </details>`;
}
