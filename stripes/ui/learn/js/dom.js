/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {Element} parent @param {Record<string, string>} attributes @param {string} html
 */
export function add(parent, tag, attributes = {}, html = "") {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.innerHTML = html;
  return parent.appendChild(element);
}

/** @param {Element} parent @param {string} html @param {() => void} press @param {Record<string, string>} attributes */
export function button(parent, html, press, attributes = {}) {
  const element = add(parent, "button", { type: "button", ...attributes }, html);
  element.onclick = press;
  return element;
}

/** @type {WeakMap<Element, string>} */
const written = new WeakMap();

/** Write only what has changed, or a screen reader would say it again. @param {Element} element @param {string} html */
export function write(element, html) {
  if (written.get(element) !== html) element.innerHTML = html;
  written.set(element, html);
}
