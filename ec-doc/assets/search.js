// @ts-check
// Searches the declarations of search-index.js. Their text only ever enters the page as `textContent`.
"use strict";

/** @typedef {{ kind: string, name: string, href: string, text: string }} Entry */
/** @typedef {{ version: number, entries: Entry[] }} Index */

const MOST_RESULTS = 100;
const { entries } = /** @type {Index} */ (Reflect.get(window, "searchIndex"));
const field = /** @type {HTMLInputElement} */ (document.getElementById("search"));
const results = /** @type {HTMLElement} */ (document.getElementById("results"));
const content = /** @type {HTMLElement} */ (document.getElementById("content"));

/**
 * How far an entry is from a word in lower case: 0 if that is its name, and Infinity if it does not have it.
 * @param {Entry} entry
 * @param {string} word
 * @returns {number}
 */
function distance(entry, word) {
  const name = entry.name.toLowerCase();
  const own = name.slice(name.lastIndexOf(".") + 1);
  const tests = [own === word, own.startsWith(word), own.includes(word), name.includes(word), entry.kind === word];
  const first = [...tests, entry.text.toLowerCase().includes(word)].indexOf(true);
  return first < 0 ? Infinity : first;
}

/**
 * @param {string} tag
 * @param {string} text
 * @param {string} [className]
 * @returns {HTMLElement}
 */
function element(tag, text, className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

/**
 * @param {Entry} entry
 * @returns {HTMLAnchorElement}
 */
function row(entry) {
  const link = Object.assign(document.createElement("a"), { href: entry.href });
  link.append(element("span", `${entry.kind} `, "muted"), element("strong", entry.name), element("code", entry.text));
  return link;
}

/** @returns {void} */
function show() {
  const words = field.value.toLowerCase().split(/\s+/).filter(Boolean);
  results.hidden = words.length === 0;
  content.hidden = !results.hidden;
  if (results.hidden) return;
  const found = entries
    .map((entry) => ({ entry, sum: words.reduce((sum, word) => sum + distance(entry, word), 0) }))
    .filter(({ sum }) => sum < Infinity)
    .sort((first, second) => first.sum - second.sum);
  const count = `${found.length} result${found.length === 1 ? "" : "s"}`;
  const heading = found.length > MOST_RESULTS ? `The first ${MOST_RESULTS} of ${count}` : count;
  results.replaceChildren(element("h1", heading), ...found.slice(0, MOST_RESULTS).map(({ entry }) => row(entry)));
  window.scrollTo(0, 0);
}

/** @returns {void} */
function clear() {
  field.value = "";
  show();
}

field.hidden = false;
field.addEventListener("input", show);
// A link to a place on this page must find the page visible.
document.addEventListener("click", (event) => {
  if (event.target instanceof Element && event.target.closest("a")) clear();
});
document.addEventListener("keydown", (event) => {
  if (event.key === "/" && event.target !== field) {
    event.preventDefault();
    field.focus();
  } else if (event.key === "Escape") {
    clear();
  } else if (event.key === "Enter" && event.target === field && !results.hidden) {
    results.querySelector("a")?.click();
  }
});
