import { query } from "./route.js";

export const address = (path, parameters = {}) => `api/v1/${path}${query(parameters)}`;

export const ofBlock = (block, path, parameters) => address(`blocks/${encodeURIComponent(block)}${path}`, parameters);

/** Hears when the service no longer knows who is calling. */
export const refusals = new EventTarget();

/** Gives the answer's JSON and the length of its list, or throws what a person can read. */
export async function call(url, request) {
  const response = await fetch(url, { cache: "no-store", ...request }).catch(() => {
    throw new Error("The service cannot be reached.");
  });
  if (response.status === 401) refusals.dispatchEvent(new Event("unknown"));
  const body = await response.json().catch(() => null);
  if (!response.ok || body === null) {
    const detail = body?.detail ?? `The service answered with status ${response.status}.`;
    throw Object.assign(new Error(detail), { problem: body });
  }
  return { body, count: Number(response.headers.get("X-Total-Count")) };
}
