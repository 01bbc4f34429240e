// Preact with tagged templates, which needs no build. It puts every value into a page as text.
export * from "../_static/htm/3.1.1/preact/standalone.module.js";
