// The page holds no rules: it sends files and changes, and shows what comes back.
// The server keeps each rating, and the address keeps its id, so a reload loses nothing.
import { $, make } from "./dom.js";
import { ASKED, showEditor } from "./editor.js";
import { showFiles } from "./files.js";
import { chosen, contentOf, dropped, named, zipOf } from "./packing.js";

const FORMATS = ["html", "xlsx", "csv", "json"];
const SENT_AS_IT_IS = /\.(xls[xm]?|toml|json|zip)$/i;
const CLICKABLE = `[data-item] { cursor: pointer; } td[data-item]:hover { outline: 2px solid #173a5e; }
  .chosen { outline: 3px solid #1565ff !important; }
  tr[data-item]:hover, tbody[data-item]:hover { background: #e8f1fb; }`;
const address = new URLSearchParams(location.hash.slice(1));
const page = { view: null, words: {}, shown: address.get("shown") ?? "", set, show, place };
let setup, queue = Promise.resolve();

function remember(entries) {
  for (const [key, value] of Object.entries(entries)) {
    if (value) address.set(key, value);
    else address.delete(key);
  }
  history.replaceState(null, "", `#${address}`);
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
      const url = `${path}${path.includes("?") ? "&" : "?"}lang=${setup.lang}`;
      const response = await fetch(url, typeof options === "function" ? options() : options);
      const answer = await response.json();
      showProblems(answer.problems ?? []);
      document.body.classList.toggle("stale", !response.ok);
      if (response.ok) then(answer);
    } catch (error) {
      console.error(error);
      showProblems([page.words.offline]);
    }
    $("busy").hidden = true;
  });
}

function showMain(id) {
  for (const main of document.querySelectorAll("main")) main.hidden = main.id !== id;
  $("back").hidden = id === "start";
}

function showTab(tab) {
  const onFiles = tab === "files" && Boolean(page.view.folder);
  $("files").hidden = !onFiles;
  $("report").hidden = onFiles;
  $("show-files").ariaPressed = onFiles;
  $("show-report").ariaPressed = !onFiles;
  remember({ tab: onFiles ? "files" : "" });
}

function open(answer) {
  page.view = null;
  page.shown = answer.folder ? ASKED : "";
  $("filter").value = "";
  const hasUnplaced = answer.folder?.files.some((file) => file.state === "unplaced");
  remember({ shown: page.shown, filter: "", scrolled: "", tab: hasUnplaced ? "files" : "" });
  showView(answer);
}

function showView(view) {
  page.view = view;
  remember({ rating: view.id });
  showMain(view.protocol ? "result" : "question");
  if (!view.protocol) return;
  const link = (name) => `/api/ratings/${view.id}/${name}?lang=${setup.lang}`;
  $("downloads").replaceChildren($("downloads").firstElementChild, ...FORMATS.map((format) =>
    make("a", { className: "button", id: `download-${format}`, href: link(`result.${format}`) }, format.toUpperCase())));
  $("save").href = link("assessment.xlsx");
  $("saving").hidden = $("tabs").hidden = !view.folder;
  $("protocol").value = view.protocol;
  if (view.folder) showFiles(page);
  showTab(address.get("tab"));
  showOutcome(view);
}

function showOutcome(answer) {
  Object.assign($("grade"), { textContent: answer.grade, className: answer.tone });
  $("grade").style.background = answer.colour;
  $("score").textContent = answer.score;
  $("report").srcdoc = answer.report;
  showEditor(page);
}

function prepareReport() {
  const { contentDocument: report, contentWindow: frame } = $("report");
  report.head.append(make("style", {}, CLICKABLE));
  frame.scrollTo(0, Number(address.get("scrolled")));
  markChosen();
  let resting;
  frame.onscroll = () => {
    clearTimeout(resting);
    resting = setTimeout(() => $("report").hidden || remember({ scrolled: Math.round(frame.scrollY) }), 150);
  };
  report.onclick = (event) => {
    const anchor = event.target.closest("a[href^='#']"), item = event.target.closest("[data-item]");
    if (anchor) {  // in a frame without an address of its own, it would load the page again
      event.preventDefault();
      report.getElementById(anchor.getAttribute("href").slice(1))?.scrollIntoView();
    } else if (item) {
      remember({ scrolled: Math.round(frame.scrollY) });
      show(item.dataset.item);
    }
  };
  acceptDrops(report);
}

function markChosen() {
  for (const each of $("report").contentDocument.querySelectorAll("[data-item]")) {
    each.classList.toggle("chosen", each.dataset.item === page.shown);
  }
}

function show(id) {
  page.shown = id;
  $("filter").value = "";
  $("fields").scrollTop = 0;
  remember({ shown: id, filter: "" });
  showEditor(page);
  markChosen();
}

function set(field, value) {
  const { changes } = page.view;
  if (field.entry) return choose(({ values, ...rest }) => ({ ...rest, values: { ...values, [field.id]: value } }));
  if (value === field.value) delete changes[field.id];
  else changes[field.id] = value;
  return sendChanges();
}

function sendChanges() {
  $("reset").disabled = !Object.keys(page.view.changes).length;
  ask(`/api/ratings/${page.view.id}`, { method: "POST", body: JSON.stringify(page.view.changes) }, showOutcome);
}

// `change` is given the choices as they stand when its turn comes.
function choose(change, then = showView) {
  const options = () => ({ method: "POST", body: JSON.stringify(change(page.view.choices)) });
  ask(`/api/ratings/${page.view.id}/choices`, options, then);
}

function place(path, name) {
  choose((choices) => {
    const places = { ...choices.places, [path]: name };
    if (!name) delete places[path];
    return { ...choices, places };
  });
}

function chooseProtocol(protocol) {
  choose(() => ({ protocol, places: {}, values: {} }), open);
}

async function upload(finding) {
  $("busy").hidden = false;
  try {
    const found = await finding;
    if (found.length) await send(found);
  } catch {
    showProblems([page.words.unreadable]);
  }
  await queue;
  $("busy").hidden = true;
}

async function send(found) {
  const asItIs = found.length === 1 && !found[0].path.includes("/") && SENT_AS_IT_IS.test(found[0].path);
  const size = found.reduce((sum, entry) => sum + contentOf(entry).size, 0);
  leave();
  if (size > setup.limit) return showProblems([setup.too_big]);
  if (found.length > setup.most_files) return showProblems([setup.too_many]);
  const { name, entries } = asItIs ? { name: found[0].path } : named(found);
  const body = asItIs ? found[0].file : await zipOf(entries);
  return ask(`/api/upload?name=${encodeURIComponent(name)}`, { method: "POST", body }, open);
}

function leave() {
  showProblems([]);
  showMain("start");
  remember({ rating: "", shown: "", filter: "", scrolled: "", tab: "" });
}

function acceptDrops(target) {
  target.ondragover = (event) => { event.preventDefault(); document.body.classList.add("dragging"); };
  target.ondragleave = () => document.body.classList.remove("dragging");
  target.ondrop = (event) => {
    event.preventDefault();
    document.body.classList.remove("dragging");
    upload(dropped(event.dataTransfer));
  };
}

function showProtocols() {
  const { words } = page, titles = Object.entries(setup.protocols);
  $("protocols").replaceChildren(...titles.map(([id, title]) => make("section", { id },
    make("h2", {}, title),
    make("a", { className: "button", href: `/api/blank/${id}?lang=${setup.lang}` }, words.blank),
    make("a", { className: "button", href: `/api/filled/${id}?lang=${setup.lang}` }, words.filled),
    make("button", { onclick: () => ask(`/api/example/${id}`, { method: "POST" }, open) }, words.example),
  )));
  $("answers").replaceChildren(...titles.map(([id, title]) =>
    make("button", { name: id, onclick: () => chooseProtocol(id) }, title)));
  $("protocol").replaceChildren(...titles.map(([value, title]) => make("option", { value }, title)));
}

async function speak(lang) {
  setup = await (await fetch(`/api/words?lang=${lang}`)).json();
  page.words = setup.words;
  document.documentElement.lang = setup.lang === "zh" ? "zh-CN" : "en";
  for (const element of document.querySelectorAll("[data-word]")) element.textContent = page.words[element.dataset.word];
  $("filter").placeholder = $("filter").ariaLabel = page.words.filter;
  $("report").title = page.words.report;
  showProtocols();
  remember({ lang });
  if (address.has("rating")) ask(`/api/ratings/${address.get("rating")}`, {}, showView);
}

$("language").onclick = () => speak(setup.lang === "zh" ? "en" : "zh");
$("back").onclick = leave;
$("show-report").onclick = () => showTab("report");
$("show-files").onclick = () => showTab("files");
$("protocol").onchange = () => chooseProtocol($("protocol").value);
$("filter").value = address.get("filter") ?? "";
$("filter").oninput = () => { remember({ filter: $("filter").value }); showEditor(page); };
$("reset").onclick = () => { page.view.changes = {}; sendChanges(); };
$("report").onload = prepareReport;
for (const input of [$("file"), $("folder")]) {
  input.onchange = () => { upload(chosen(input.files)); input.value = ""; };
}
acceptDrops(document);
await speak(address.get("lang") ?? "");
