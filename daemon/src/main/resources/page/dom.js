/** Changes to the document. Text goes in only as text, and what has not changed is not touched. */

/**
 * A value that cannot be missing, although its type allows it.
 * @type {<T>(value: T) => NonNullable<T>}
 */
export function present(value) {
  if (value == null) throw new TypeError("A value is missing.");
  return value;
}

/** @type {(id: string) => any} */
export const byId = (id) => document.getElementById(id);

/**
 * @param {string} tag
 * @param {object} [properties]
 * @param {...(Node | string)} children
 * @returns {any}
 */
export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/**
 * Leaves equal text alone, so that a reader's selection survives an update.
 * @type {(target: Node, text: string) => void}
 */
export function setText(target, text) {
  if (target.textContent !== text) target.textContent = text;
}

/**
 * Makes a parent's children match a list. A child that stays is reused, and the one that has the
 * focus is never moved, since moving it would drop the focus.
 *
 * @template T
 * @param {Element} parent
 * @param {T[]} items
 * @param {(item: NoInfer<T>) => string} keyOf
 * @param {(item: NoInfer<T>) => HTMLElement} create
 * @param {(child: any, item: NoInfer<T>) => void} [update]
 */
export function reconcile(parent, items, keyOf, create, update = () => {}) {
  const unused = new Map([...parent.children].map((child) => [child.getAttribute("data-key"), child]));
  const children = items.map((item) => {
    const key = keyOf(item);
    const child = unused.get(key) ?? create(item);
    unused.delete(key);
    child.setAttribute("data-key", key);
    update(child, item);
    return child;
  });
  const wanted = new Set(children);
  [...parent.children].filter((child) => !wanted.has(child)).forEach((child) => child.remove());
  let cursor = parent.firstElementChild;
  for (const child of children) {
    if (child === cursor || child.contains(document.activeElement)) cursor = child.nextElementSibling;
    else parent.insertBefore(child, cursor);
  }
}

/**
 * A node's name, which selects it.
 * @type {(id: string, select: import("./types.js").Select) => HTMLButtonElement}
 */
export const nodeLink = (id, select) => element("button", { className: "link", onclick: () => select(id) }, id);

/**
 * Lists nodes, each with a few words.
 *
 * @param {Element} list
 * @param {{node: string, text: string}[]} items
 * @param {import("./types.js").Select} select
 */
export function listNodes(list, items, select) {
  const create = (item) => element("li", {}, nodeLink(item.node, select), " ", element("span"));
  reconcile(list, items, (item) => item.node, create, (row, item) => setText(row.lastChild, item.text));
}
