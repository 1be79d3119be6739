// The page holds no rules: it sends files and changes, and shows what comes back.
const $ = (id) => document.getElementById(id);
const FORMATS = ["html", "xlsx", "csv", "json"];
let setup, rating, fields = [], changes = {}, queue = Promise.resolve();

function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

function showProblems(problems) {
  $("problems").replaceChildren(...problems.map((text) => make("li", {}, text)));
  $("problems").hidden = !problems.length;
}

// Requests go one after another, so a slow answer never overwrites a newer one.
function ask(path, options, then) {
  queue = queue.then(async () => {
    $("busy").hidden = false;
    try {
      const response = await fetch(`${path}${path.includes("?") ? "&" : "?"}lang=${setup.lang}`, options);
      const answer = await response.json();
      showProblems(answer.problems ?? []);
      document.body.classList.toggle("stale", !response.ok);
      if (response.ok) then(answer);
    } catch {
      showProblems([setup.words.offline]);
    }
    $("busy").hidden = true;
  });
}

function showStart(visible) {
  $("start").hidden = !visible;
  $("result").hidden = $("back").hidden = visible;
}

function open(answer) {
  changes = {};
  $("filter").value = "";
  showRating(answer);
  showStart(false);
}

function showRating(answer) {
  const frame = $("report");
  const scrolled = rating === answer.id ? frame.contentWindow.scrollY : 0;
  rating = answer.id;
  Object.assign($("grade"), { textContent: answer.grade, className: answer.tone });
  $("grade").style.background = answer.colour;
  $("score").textContent = answer.score;
  frame.onload = () => frame.contentWindow.scrollTo(0, scrolled);
  frame.srcdoc = answer.report;
  $("reset").disabled = !Object.keys(changes).length;
  const links = FORMATS.map((format) => make("a", {
    className: "button", id: `download-${format}`, href: `/api/ratings/${rating}/result.${format}?lang=${setup.lang}`,
  }, format.toUpperCase()));
  $("downloads").replaceChildren($("downloads").firstElementChild, ...links);
  if (answer.fields) {
    fields = answer.fields;
    showFields();
  }
}

function sendChanges() {
  $("reset").disabled = !Object.keys(changes).length;
  ask(`/api/ratings/${rating}`, { method: "POST", body: JSON.stringify(changes) }, showRating);
}

function control(field) {
  const input = field.options
    ? make("select", {}, make("option"), ...field.options.map(([value, name]) => make("option", { value }, name)))
    : make("input");
  Object.assign(input, { name: field.id, value: changes[field.id] ?? field.value });
  input.classList.toggle("changed", field.id in changes);
  input.onchange = () => {
    if (input.value === field.value) delete changes[field.id];
    else changes[field.id] = input.value;
    input.classList.toggle("changed", field.id in changes);
    sendChanges();
  };
  return make("label", {}, field.label, input, field.unit);
}

function showFields() {
  const wanted = $("filter").value.toLowerCase().split(/\s+/);
  const groups = new Map();
  for (const field of fields) {
    const text = `${field.group} ${field.label} ${field.id}`.toLowerCase();
    if (wanted.every((part) => text.includes(part))) groups.set(field.group, [...(groups.get(field.group) ?? []), field]);
  }
  $("fields").replaceChildren(...[...groups].map(([name, members]) => {
    const group = make("details", { open: groups.size <= 6 && wanted[0] !== "" }, make("summary", {}, name));
    group.ontoggle = () => group.open && group.children.length === 1 && group.append(...members.map(control));
    return group;
  }));
}

function upload(file) {
  if (!file) return;
  showStart(true);
  if (file.size > setup.limit) showProblems([setup.too_big]);
  else ask(`/api/upload?name=${encodeURIComponent(file.name)}`, { method: "POST", body: file }, open);
}

async function speak(lang) {
  setup = await (await fetch(`/api/words?lang=${lang}`)).json();
  const { words } = setup;
  document.documentElement.lang = setup.lang === "zh" ? "zh-CN" : "en";
  for (const element of document.querySelectorAll("[data-word]")) element.textContent = words[element.dataset.word];
  $("filter").placeholder = $("filter").ariaLabel = words.filter;
  $("report").title = words.report;
  $("protocols").replaceChildren(...Object.entries(setup.protocols).map(([id, title]) => make("section", { id },
    make("h2", {}, title),
    make("a", { className: "button", href: `/api/blank/${id}?lang=${setup.lang}` }, words.blank),
    make("button", { onclick: () => ask(`/api/example/${id}`, { method: "POST" }, open) }, words.example),
  )));
  if (!$("result").hidden) {
    ask(`/api/ratings/${rating}`, {}, showRating);
    if (document.body.classList.contains("stale")) sendChanges();
  }
}

$("language").onclick = () => speak(setup.lang === "zh" ? "en" : "zh");
$("back").onclick = () => { showProblems([]); showStart(true); };
$("filter").oninput = showFields;
$("reset").onclick = () => { changes = {}; showFields(); sendChanges(); };
$("file").onchange = (event) => { upload(event.target.files[0]); event.target.value = ""; };
document.ondragover = (event) => { event.preventDefault(); document.body.classList.add("dragging"); };
document.ondragleave = () => document.body.classList.remove("dragging");
document.ondrop = (event) => {
  event.preventDefault();
  document.body.classList.remove("dragging");
  upload(event.dataTransfer.files[0]);
};
await speak("");
