// Keeps what is on the page as new as the service's figures.
import { address, call } from "./api.js";
import { useEffect, useState } from "./preact.js";

const SILENCE_MILLIS = 25_000;
const RETRY_MILLIS = 2_000;
const LEAST_PAUSE_MILLIS = 400;

const news = new EventTarget();
let source = null;
let timer = 0;
let position = null;
let status = "connecting";

function become(next) {
  status = next;
  news.dispatchEvent(new Event("status"));
}

function lost(pause) {
  source.close();
  become("lost");
  clearTimeout(timer);
  timer = setTimeout(connect, pause);
}

function expect() {
  clearTimeout(timer);
  timer = setTimeout(() => lost(0), SILENCE_MILLIS);
}

/** A hidden tab lets its connection go, since a browser has only six for each server. */
function connect() {
  source?.close();
  clearTimeout(timer);
  if (document.hidden) return;
  position = null;
  source = new EventSource(address("changes"));
  source.onerror = () => lost(RETRY_MILLIS);
  source.onmessage = ({ data }) => {
    expect();
    become(data === "-1" ? "lost" : "live");
    if (data !== position) news.dispatchEvent(new Event("change"));
    position = data;
  };
  expect();
}

document.addEventListener("visibilitychange", connect);
connect();

export function useStatus() {
  const [shown, show] = useState(status);
  useEffect(() => {
    show(status);
    news.addEventListener("status", () => show(status));
  }, []);
  return shown;
}

/** The answer at an address, asked for again after each change. The last answer stays until the next has come. */
export function useLive(url) {
  const [state, setState] = useState({});
  useEffect(() => {
    let wanted = true;
    let asking = false;
    let over = false;
    async function ask() {
      wanted = true;
      if (asking) return;
      asking = true;
      while (wanted && !over) {
        wanted = false;
        const begun = performance.now();
        const next = await call(url).then(
          (answer) => () => ({ url, ...answer }),
          (error) => (last) => ({ ...(last.url === url ? last : {}), url, error }),
        );
        if (!over) setState(next);
        // A slow answer is asked for less often, so that open pages never crowd out the ledger.
        await new Promise((resume) =>
          setTimeout(resume, Math.max(LEAST_PAUSE_MILLIS, 3 * (performance.now() - begun))),
        );
      }
      asking = false;
    }
    if (url) {
      ask();
      news.addEventListener("change", ask);
    }
    return () => {
      over = true;
      news.removeEventListener("change", ask);
    };
  }, [url]);
  return { ...state, stale: state.url !== url };
}
