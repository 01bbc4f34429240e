// Who is signed in. Where the service asks nobody to, there is no name and every role.
import { address, call, refusals } from "./api.js";
import { useEffect, useState } from "./preact.js";

const RETRY_MILLIS = 2_000;

const news = new EventTarget();
let session = null;

async function ask(request) {
  session = (await call(address("session"), request)).body;
  news.dispatchEvent(new Event("session"));
}

const refresh = () => ask().catch(() => session === null && setTimeout(refresh, RETRY_MILLIS));

export const signIn = (token) => ask({ method: "POST", headers: { Authorization: `Bearer ${token}` } });

export const signOut = () => ask({ method: "DELETE" });

/** Null until the service has answered. */
export function useSession() {
  const [shown, show] = useState(session);
  useEffect(() => {
    news.addEventListener("session", () => show(session));
    refusals.addEventListener("unknown", refresh);
    refresh();
  }, []);
  return shown;
}
