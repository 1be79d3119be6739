// The panel of values: those of the item that was clicked, of a block, or of a search.
import { $, make, select } from "./dom.js";

export const ASKED = ":asked", CHANGED = ":changed";
const MOST_GROUPS = 12, TYPE_IN = "\n";

// An item without values of its own leads to those of the nearest item above it.
function idsOfItem(view, item) {
  for (const parts = item.split("."); parts.length; parts.pop()) {
    const id = parts.join(".");
    if (view.items[id]) return view.items[id];
    if (view.fields.some((field) => field.group_id === id)) return [id];
  }
  return [];
}

function wanted({ view, shown }) {
  const words = $("filter").value.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length) return (field) => words.every((word) => `${field.group} ${field.label} ${field.id}`.toLowerCase().includes(word));
  if (shown === ASKED) return (field) => field.asked;
  if (shown === CHANGED) return (field) => field.id in view.changes;
  const ids = shown ? idsOfItem(view, shown) : [];
  return (field) => ids.includes(field.id) || ids.includes(field.group_id);
}

function control(field, { view, words, set }) {
  const value = view.changes[field.id] ?? field.value;
  const channels = field.is_channel ? view.folder.channels : [];
  let input = make("input");
  if (field.options) input = select([["", ""], ...field.options]);
  else if (channels.length) {
    const names = [...new Set(["", value, ...channels])];
    input = select([...names.map((name) => [name, name]), [TYPE_IN, words.type_in]]);
  }
  const onchange = ({ target }) => {
    if (target.value !== TYPE_IN) return set(field, target.value);
    const typed = make("input", { name: field.id, value, onchange });
    target.replaceWith(typed);
    return typed.focus();
  };
  Object.assign(input, { name: field.id, value, onchange });
  if (field.id in view.changes) Object.assign(input, { className: "changed", title: words.what_if });
  else if (field.asked && !value) input.className = "asked";
  return make("label", { className: field.is_channel ? "wide" : "" }, field.label, input, field.unit);
}

function showGroups({ view, words, shown, show }) {
  const open = view.fields.filter((field) => field.asked && !field.value).length;
  const changed = Object.keys(view.changes).length;
  const blocks = new Map();
  if (view.folder) blocks.set(ASKED, `${words.asked} (${open})`);
  if (changed) blocks.set(CHANGED, `${words.changed} (${changed})`);
  for (const field of view.fields) if (!field.in_row) blocks.set(field.group_id, field.group);
  $("groups").replaceChildren(...[...blocks].map(([id, title]) =>
    make("button", { name: `group:${id}`, ariaPressed: id === shown, onclick: () => show(id) }, title)));
}

export function showEditor(page) {
  const focused = document.activeElement?.name, { scrollTop } = $("fields");
  const groups = new Map();
  for (const field of page.view.fields.filter(wanted(page))) {
    groups.set(field.group_id, [...(groups.get(field.group_id) ?? []), field]);
  }
  const most = $("filter").value ? MOST_GROUPS : groups.size;
  const sections = [...groups.values()].slice(0, most).map((members) =>
    make("section", {}, make("h2", {}, members[0].group), ...members.map((field) => control(field, page))));
  let hint = page.words.click;
  if (groups.size > most) hint = page.words.more;
  else if (!groups.size && page.shown && !$("filter").value && page.shown !== CHANGED) hint = page.words.nothing_to_change;
  showGroups(page);
  $("fields").replaceChildren(...sections, make("p", {}, hint));
  $("fields").scrollTop = scrollTop;
  $("reset").disabled = !Object.keys(page.view.changes).length;
  if (focused) document.getElementsByName(focused)[0]?.focus();
}
