// The service's table of profit lines. It is fetched once, before any page is drawn.
import { address, call } from "./api.js";
import { useEffect, useState } from "./preact.js";

const RETRY_MILLIS = 2_000;

let table = null;

/** Whether the table has come. */
export function useLines() {
  const [ready, setReady] = useState(table !== null);
  useEffect(() => {
    let timer = 0;
    const ask = async () => {
      try {
        table ??= (await call(address("lines"))).body;
        setReady(true);
      } catch {
        timer = setTimeout(ask, RETRY_MILLIS);
      }
    };
    ask();
    return () => clearTimeout(timer);
  }, []);
  return ready;
}

/** The keys of the sources of gain, in their usual order. */
export const sources = () => table.filter((line) => line.source).map((line) => line.key);

/** The keys of the lines that have a page of their details. */
export const detailedLines = () => table.filter((line) => line.detailed).map((line) => line.key);

export const labelOf = (key) => table.find((line) => line.key === key)?.label ?? key;
