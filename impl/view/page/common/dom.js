// Making elements. Strings only ever become text nodes or attribute values, never markup.

/** @typedef {Node | string | null | false} Child */
/** @typedef {Record<string, string | number>} Attributes */

/**
 * @template {Element} E
 * @param {E} parent
 * @param {Child[]} children
 */
export function fill(parent, ...children) {
  parent.replaceChildren(...children.flatMap((child) => (child ? [child] : [])));
  return parent;
}

/**
 * @template {Element} E
 * @param {E} made
 * @param {Attributes} attributes
 */
function withAttributes(made, attributes) {
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  return made;
}

/** @type {(tag: string, attributes?: Attributes, ...children: Child[]) => HTMLElement} */
export function html(tag, attributes = {}, ...children) {
  return fill(withAttributes(document.createElement(tag), attributes), ...children);
}

/** @type {(tag: string, attributes?: Attributes, ...children: Child[]) => SVGElement} */
export function svg(tag, attributes = {}, ...children) {
  return fill(withAttributes(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes), ...children);
}

/** @type {(action: () => void, attributes: Attributes, ...children: Child[]) => HTMLElement} */
export function button(action, attributes, ...children) {
  const made = html('button', { type: 'button', ...attributes }, ...children);
  made.addEventListener('click', action);
  return made;
}

/** @param {string} id */
export function byId(id) {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page lacks #${id}`);
  return found;
}

/** @param {string} verdict */
export function verdictBadge(verdict) {
  const tone = verdict === 'held' ? 'good' : verdict === 'violated' ? 'bad' : 'doubt';
  return html('span', { class: `badge ${tone}` }, verdict);
}

export function pageData() {
  return JSON.parse(byId('data').textContent ?? '');
}
