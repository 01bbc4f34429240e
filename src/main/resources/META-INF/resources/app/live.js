// Keeps what is on the page as new as the service's figures.
import { address, call, refusals } from "./api.js";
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
  source.onerror = () => {
    // A stream that was answered and refused does not say why, and the sign-in may have ended.
    if (source.readyState === EventSource.CLOSED) refusals.dispatchEvent(new Event("unknown"));
    lost(RETRY_MILLIS);
  };
  source.onmessage = ({ data }) => {
    expect();
    become(data === "-1" ? "lost" : "live");
    if (data !== position) news.dispatchEvent(new Event("change"));
    position = data;
  };
  expect();
}

/** Listens for as long as its component is on the page. */
export function useStatus() {
  const [shown, show] = useState("connecting");
  useEffect(() => {
    const changed = () => show(status);
    news.addEventListener("status", changed);
    document.addEventListener("visibilitychange", connect);
    connect();
    return () => {
      news.removeEventListener("status", changed);
      document.removeEventListener("visibilitychange", connect);
      source?.close();
      clearTimeout(timer);
    };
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
