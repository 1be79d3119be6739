export const $ = (id) => document.getElementById(id);

export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

// `options` are pairs of a value and its name.
export function select(options) {
  return make("select", {}, ...options.map(([value, name]) => make("option", { value }, name)));
}
