"use strict";
// Records stay data, and only one page of them is ever in the document. Their text is only ever set as text.
const PAGE = 100, REMARKS = 3;
const byId = id => document.getElementById(id);
const [records, labels, words] = ["data", "labels", "words"].map(id => JSON.parse(byId(id).textContent));
const titlesOf = id => Object.fromEntries([...byId(id).options].map(option => [option.value, option.text]));
const verdicts = titlesOf("verdict"), opinions = titlesOf("opinion");
const language = document.documentElement.lang;
const collator = new Intl.Collator(language, { numeric: true });
const folded = text => text.toLowerCase().replaceAll("ё", "е");
const dated = day => (language === "ru" ? day.split("-").reverse().join(".") : day);

function make(tag, attributes, ...children) {
  const drawn = ["svg", "rect", "line", "polyline", "circle"].includes(tag);
  const element = drawn ? document.createElementNS(SVG, tag) : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}
const SVG = "http://www.w3.org/2000/svg";
const reportLink = (record, text) => make("a", { href: "reports/" + encodeURIComponent(record.report) }, text);
const verdictOf = ({ calm, verdict }) =>
  calm ? make("div", { class: "dim" }, words.on_results) : make("div", { class: "toned " + verdict }, verdicts[verdict]);
const opinionOf = ({ opinion }) => (opinion === "none" ? "" : make("div", { class: "toned " + opinion }, opinions[opinion]));

// A coincidence is told of the later record. Here the earlier one hears of it too.
const byKey = new Map(records.map(record => [record.key, record]));
for (const record of records) {
  if (record.copy) record.remarks = [["copy", record.copy[1], byKey.get(record.copy[0])]];
  for (const [kind, key, message] of record.facts) {
    const other = byKey.get(key);
    record.remarks.push(["fact", message, other]);
    if (other && other !== record) other.remarks.push(["fact", `${words[kind]} ${record.name}`, record]);
  }
}
for (const record of records) {
  const texts = [record.file, record.part, record.method, record.number, dated(record.date), record.serial, record.owner];
  record.text = folded([...texts, ...record.remarks.map(remark => remark[1])].join("\n"));
  record.kinds = new Set(record.remarks.map(remark => remark[0]));
  record.rank = record.urgency + (record.kinds.has("fact") ? 0.5 : 0);
  if (record.urgency) record.kinds.add("attention");
  record.year = record.date.slice(0, 4);
}
for (const key of ["method", "year"]) {
  const values = [...new Set(records.map(record => record[key]))].filter(Boolean).sort();
  byId(key).append(...values.map(value => new Option(value)));
}

const controls = ["search", "method", "year", "opinion", "verdict", "only"];
const view = { key: "rank", descending: true, page: 0, ...history.state };
let sorted = [];

function sort() {
  const { key } = view, sign = view.descending ? -1 : 1;
  const compare = key === "rank" ? (a, b) => a - b : collator.compare;
  const value = record => ({ verdict: verdicts, opinion: opinions })[key]?.[record[key]] ?? record[key];
  sorted = [...records].sort((a, b) => (a[key] === "") - (b[key] === "") || sign * compare(value(a), value(b)));
  for (const heading of document.querySelectorAll("[data-key]")) {
    heading.ariaSort = heading.dataset.key !== key ? null : view.descending ? "descending" : "ascending";
  }
}

function list() {
  for (const id of controls) view[id] = byId(id).value;
  const wanted = folded(view.search).split(/\s+/);
  const found = sorted.filter(
    record =>
      ["method", "year", "opinion", "verdict"].every(key => !view[key] || record[key] === view[key]) &&
      (!view.only || record.kinds.has(view.only)) &&
      wanted.every(word => record.text.includes(word)),
  );
  const pages = Math.ceil(found.length / PAGE);
  view.page = Math.max(0, Math.min(view.page, pages - 1));
  byId("records").tBodies[0].replaceChildren(...found.slice(view.page * PAGE, (view.page + 1) * PAGE).map(row));
  byId("count").textContent = `${found.length} ${words.of} ${records.length}`;
  byId("page").textContent = `${view.page + 1} ${words.of} ${pages}`;
  byId("pages").hidden = pages < 2;
  byId("previous").disabled = view.page === 0;
  byId("next").disabled = view.page >= pages - 1;
  history.replaceState(view, ""); // so that Back from a report finds the list as it was left
}

function remark([kind, text, other], record) {
  const name = other && (text.includes(other.name) ? other.name : other.file);
  const at = other && other !== record ? text.indexOf(name) : -1;
  const parts = at < 0 ? [text] : [text.slice(0, at), reportLink(other, name), text.slice(at + name.length)];
  return make("div", { class: "remark " + kind }, ...parts);
}

function row(record) {
  const lines = some => some.map(one => remark(one, record));
  const remarks = lines(record.remarks.slice(0, REMARKS)), rest = record.remarks.slice(REMARKS);
  if (rest.length) {
    const more = make("details", {}, make("summary", {}, `${words.more}: ${rest.length}`));
    more.addEventListener("toggle", () => lines(rest).forEach(line => more.append(line)), { once: true });
    remarks.push(more);
  }
  const href = "#" + encodeURIComponent(record.instrument);
  const serial = record.instrument ? make("a", { href, title: words.history }, record.serial) : record.serial;
  const cells = [
    [reportLink(record, record.file), make("div", { class: "dim" }, record.part)],
    [record.method], [record.number], [dated(record.date)],
    [serial, make("div", { class: "dim" }, record.owner)], [opinionOf(record)], [verdictOf(record)], remarks,
  ];
  return make("tr", {}, ...cells.map(cell => make("td", {}, ...cell)));
}

function showHistory(own) {
  own.sort((a, b) => collator.compare(a.date, b.date));
  const section = byId("history"), scopes = new Map();
  own.forEach((record, column) => {
    for (const [label, value, share, tone] of record.figures) {
      const [scope, title, limit] = labels[label];
      const rows = scopes.get(scope) ?? scopes.set(scope, new Map()).get(scope);
      let name = title;
      while (rows.get(name)?.[column]) name += " "; // two checks may share a title
      const figures = rows.get(name) ?? rows.set(name, Array(own.length).fill(null)).get(name);
      figures[column] = { value, share, limit, tone };
    }
  });
  const headings = own.map(record =>
    make("th", {}, reportLink(record, dated(record.date) || words.undated), make("div", { class: "dim" }, record.number), verdictOf(record)),
  );
  const body = [...scopes].flatMap(([scope, rows]) => [
    ...(scope ? [make("tr", {}, make("th", { colspan: own.length + 3 }, scope))] : []),
    ...[...rows].map(([title, figures]) => figureRow(title, figures)),
  ]);
  section.querySelector("h1").textContent = `${words.instrument} ${own.at(-1).serial}, ${own[0].method}`;
  byId("owners").textContent = [...new Set(own.map(record => record.owner))].filter(Boolean).join("; ");
  section.querySelector("table").replaceChildren(
    make("thead", {}, make("tr", {}, ...[words.figure, words.limit, words.trend].map(text => make("th", {}, text)), ...headings)),
    make("tbody", {}, ...body),
  );
}

function figureRow(title, figures) {
  const { limit } = figures.findLast(Boolean);
  const cells = figures.map(figure => {
    if (!figure) return make("td", { class: "dim" }, "—");
    const cell = make("td", { class: figure.tone }, make("span", { class: figure.tone === "fail" ? "toned" : "" }, figure.value));
    const bar = (kind, width) => make("rect", { class: kind, width, height: 4 });
    if (figure.share !== null) {
      cell.append(make("svg", { width: 80, height: 4 }, bar("track", 80), bar("used", 80 * Math.max(0, Math.min(figure.share, 1)))));
    }
    if (figure.tone === "printed") cell.append(make("div", { class: "dim" }, words.printed));
    if (figure.limit !== limit) cell.append(make("div", { class: "dim" }, figure.limit));
    return cell;
  });
  return make("tr", {}, make("td", {}, title), make("td", {}, limit), make("td", {}, trend(figures)), ...cells);
}

function trend(figures) {
  const points = figures.flatMap((figure, column) => (figure && figure.share !== null ? [{ ...figure, column }] : []));
  if (points.length < 2) return "";
  const top = Math.max(1, ...points.map(point => point.share));
  const x = point => 4 + (112 * point.column) / (figures.length - 1), y = share => 30 - (26 * Math.max(share, 0)) / top;
  return make(
    "svg", { width: 120, height: 34 },
    make("line", { class: "limit", x1: 0, x2: 120, y1: y(1), y2: y(1) }),
    make("polyline", { class: "line", points: points.map(point => `${x(point)},${y(point.share)}`).join(" ") }),
    ...points.map(point => make("circle", { class: "used " + point.tone, cx: x(point), cy: y(point.share), r: 2.5 })),
  );
}

function route() {
  const wanted = location.hash.slice(1);
  const own = wanted ? records.filter(record => encodeURIComponent(record.instrument) === wanted && !record.copy) : [];
  if (own.length) showHistory(own);
  byId("history").hidden = !own.length;
  byId("archive").hidden = own.length > 0;
  history.replaceState(view, "");
}

for (const id of controls) {
  byId(id).value = view[id] ?? "";
  byId(id).addEventListener("input", () => {
    view.page = 0;
    list();
  });
}
for (const heading of document.querySelectorAll("[data-key]")) {
  heading.addEventListener("click", () => {
    const { key } = heading.dataset;
    Object.assign(view, { key, descending: key === view.key ? !view.descending : key === "rank", page: 0 });
    sort();
    list();
  });
}
for (const [id, step] of [["previous", -1], ["next", 1]]) {
  byId(id).addEventListener("click", () => {
    view.page += step;
    list();
    byId("filters").scrollIntoView();
  });
}
addEventListener("hashchange", route);
sort();
list();
route();
