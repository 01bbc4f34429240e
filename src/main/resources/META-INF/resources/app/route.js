// All that a page shows is in its address, so that a link can be shared.
import { useEffect, useState } from "./preact.js";

export function query(parameters) {
  const given = Object.entries(parameters).filter(([, value]) => value !== undefined && value !== null && value !== "");
  return given.length ? `?${new URLSearchParams(given)}` : "";
}

export const link = (page, parameters = {}) => `#/${page}${query(parameters)}`;

function current() {
  const [, page, parameters] = /^#?\/?([^?]*)(.*)$/s.exec(location.hash);
  return { page, parameters: Object.fromEntries(new URLSearchParams(parameters)) };
}

export function here(changes) {
  const { page, parameters } = current();
  return link(page, { ...parameters, ...changes });
}

export function change(changes) {
  location.hash = here(changes);
}

export function useRoute() {
  const [route, setRoute] = useState(current);
  useEffect(() => addEventListener("hashchange", () => setRoute(current())), []);
  return route;
}

/** The parameters that say which blocks a page is about. */
export const scopeOf = ({ block, tag, currency }) => ({ block, tag, currency });
