// Changes a region into new HTML in place. Elements that stay keep their identity, and with it the
// focus, typed text and a click that has begun. Children are matched by id, else by position.
// An element marked `data-same` stands for the one with its id, as that is.

const KEPT_ATTRIBUTES = new Set(["open", "style"]);

export function morph(region, html) {
  const template = document.createElement("template");
  template.innerHTML = html;
  morphChildren(region, template.content);
  window.htmx?.process(region);
}

function morphChildren(parent, wanted) {
  const wantedIds = new Set([...wanted.children].map((child) => child.id));
  const byId = new Map();
  for (const child of [...parent.children].filter((child) => child.id)) {
    if (wantedIds.has(child.id)) byId.set(child.id, child);
    else child.remove();
  }
  let cursor = parent.firstChild;
  for (const node of [...wanted.childNodes]) {
    // Skipping ahead to a match, rather than moving it, keeps the focus inside it.
    const match = node.id ? byId.get(node.id) : cursor?.nodeName === node.nodeName && !cursor.id && cursor;
    while (match && cursor !== match && !cursor.id) cursor = removeAndAdvance(cursor);
    if (match && match === cursor) cursor = cursor.nextSibling;
    else parent.insertBefore(match || node, cursor);
    if (match) morphNode(match, node);
  }
  while (cursor) cursor = removeAndAdvance(cursor);
}

function removeAndAdvance(node) {
  const next = node.nextSibling;
  node.remove();
  return next;
}

function morphNode(node, wanted) {
  if (wanted.dataset?.same !== undefined || node.isEqualNode(wanted)) return;
  if (node.nodeType !== Node.ELEMENT_NODE) {
    if (node.nodeValue !== wanted.nodeValue) node.nodeValue = wanted.nodeValue;
    return;
  }
  for (const { name } of [...node.attributes]) {
    if (!wanted.hasAttribute(name) && !KEPT_ATTRIBUTES.has(name)) node.removeAttribute(name);
  }
  for (const { name, value } of wanted.attributes) {
    if (node.getAttribute(name) !== value) node.setAttribute(name, value);
  }
  if (node.type === "checkbox" || node.type === "radio") node.checked = wanted.checked;
  morphChildren(node, wanted);
}
