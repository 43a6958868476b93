// Builds elements. Strings become text nodes, so nothing from the site is ever read as markup.

export const byId = (id) => document.getElementById(id);

function build(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children.filter(Boolean));
  return element;
}

export const html = (tag, attributes, ...children) => build(document.createElement(tag), attributes, children);

export const svg = (tag, attributes, ...children) =>
  build(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export const span = (className, ...children) => html("span", { class: className }, ...children);

/** Changes only what differs, so that focus, selections, scrolling and animations last. */
export function fill(parent, ...children) {
  const fresh = children.filter(Boolean).map((child) => (typeof child === "string" ? new Text(child) : child));
  fresh.forEach((child, i) => {
    const old = parent.childNodes[i];
    if (!old) parent.append(child);
    else if (!old.isEqualNode(child)) update(old, child);
  });
  while (parent.childNodes.length > fresh.length) parent.lastChild.remove();
}

function update(old, fresh) {
  // A button is replaced, so that one which has the focus never comes to mean something else.
  if (old.nodeName !== fresh.nodeName || old instanceof Text || old instanceof HTMLButtonElement) {
    old.replaceWith(fresh);
    return;
  }
  old.getAttributeNames().filter((name) => !fresh.hasAttribute(name)).forEach((name) => old.removeAttribute(name));
  for (const { name, value } of fresh.attributes) old.setAttribute(name, value);
  fill(old, ...fresh.childNodes);
}
