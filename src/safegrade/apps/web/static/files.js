// What each file of a folder was taken for, and the way to put it elsewhere.
import { $, make, select } from "./dom.js";

function chooser(file, { view, words, place }) {
  const options = view.folder.places[file.kind], current = view.choices.places[file.path] ?? "";
  const list = select([["", words.by_itself], [view.folder.left_out, words.leave_out], ...(options ?? [])]);
  Object.assign(list, { value: current, ariaLabel: file.path, onchange: () => place(file.path, list.value) });
  if (options?.length !== 0) return [list];
  const point = make("input", { placeholder: words.point, value: list.value === current ? "" : current });
  point.onchange = () => place(file.path, point.value);
  return [point, list];
}

function row(file, page) {
  const button = make("button", {}, page.words.move);
  button.onclick = () => button.replaceWith(...chooser(file, page));
  const status = make("span", { className: `status ${file.state}` }, file.status);
  const cells = [file.path, status, file.taken_for, file.remark, file.kind === "other" ? "" : button];
  return make("tr", {}, ...cells.map((cell) => make("td", {}, cell)));
}

export function showFiles(page) {
  const { files } = page.view.folder, { words } = page;
  const unplaced = files.filter((file) => file.state === "unplaced").length;
  $("show-files").replaceChildren(`${words.files} (${files.length})`);
  if (unplaced) $("show-files").append(" ", make("span", { className: "status unplaced" }, `${words.unplaced} ${unplaced}`));
  $("file-rows").replaceChildren(...files.map((file) => row(file, page)));
}
