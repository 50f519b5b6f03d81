/* Chooses what to plot from the results, and keeps the page in step with the reader's choices. */

const byId = (id) => document.getElementById(id);
const distinct = (items) => [...new Set(items)];

const { results, summary, table } = JSON.parse(byId("data").textContent);
const labels = distinct(results.runs.map((run) => run.label));
const valuesOf = new Map(summary.variables.map((name) => [name, distinct(results.runs.map((run) => run.values[name]))]));
const swept = summary.variables.filter((name) => valuesOf.get(name).length > 1);
const groupNames = distinct(summary.rows.flatMap((row) => row.groups.map((group) => group.name)));
const sections = Object.fromEntries(["sweep", "time", "distributions", "state"].map((id) => [id, new Charts(byId(id))]));

const chosen = {
  labels: new Set(labels),
  values: new Map(swept.map((name) => [name, valuesOf.get(name)[0]])),
  axis: swept.reduce((best, name) => (valuesOf.get(name).length > valuesOf.get(best).length ? name : best), swept[0]),
  repeat: 1,
};

function isChosen(item, except) {
  return chosen.labels.has(item.label) && swept.every((name) => name === except || item.values[name] === chosen.values.get(name));
}

function titleOf(name, unit, group) {
  return (group != null && groupNames.length > 1 ? `${group}: ` : "") + name + (unit ? ` (${unit})` : "");
}

function lineOf(label, x, y) {
  return { label, colour: labels.indexOf(label), x, y };
}

function sweepCharts() {
  if (swept.length === 0) {
    return [];
  }
  const names = valuesOf.get(chosen.axis);
  const rows = summary.rows.filter((row) => isChosen(row, chosen.axis));
  const line = (label, figureOf) => {
    const own = names.map((name) => rows.find((row) => row.label === label && row.values[chosen.axis] === name));
    return lineOf(label, [...names.keys()], own.map((row) => (row && figureOf(row)) ?? null));
  };
  const chart = (heading, group, figureOf) => ({
    title: titleOf(heading.title, heading.unit, group),
    x: { label: chosen.axis, names },
    lines: distinct(rows.map((row) => row.label)).map((label) => line(label, figureOf)),
  });
  return [
    ...summary.of_group.flatMap((heading, i) =>
      groupNames.map((name) => chart(heading, name, (row) => row.groups.find((group) => group.name === name)?.figures[i])),
    ),
    ...summary.of_link.map((heading, i) => chart(heading, null, (row) => row.figures[i])),
  ];
}

/* Lines of one name share a chart, so that the qdiscs can be compared. */
function timeCharts(runs, source) {
  const charts = new Map();
  for (const run of runs) {
    for (const line of run.measures.series[source]) {
      const title = titleOf(line.name, line.unit, line.group);
      if (!charts.has(title)) {
        charts.set(title, { title, x: { label: "time (s)", warmup: run.setup.warmup_s }, lines: [] });
      }
      charts.get(title).lines.push(lineOf(run.label, run.measures.series.time_s, line.values));
    }
  }
  return [...charts.values()];
}

function distributionCharts(runs) {
  const chart = (title, label, first, valuesIn) => (name) => ({
    title: titleOf(...title, name),
    x: { label },
    lines: runs.map((run) => {
      const group = run.measures.groups.find((candidate) => candidate.name === name);
      const values = (group && valuesIn(group)) ?? [];
      return lineOf(run.label, values.map((_, i) => first + i), values);
    }),
  });
  const delays = chart(["delay by percentile", "ms"], "percentile", 0, (group) => group.packets.delay?.percentiles_ms);
  const flows = chart(["goodput of each flow", "Mbit/s"], "flows, slowest first", 1, (group) =>
    [...group.flow_goodput_mbit].sort((a, b) => a - b),
  );
  return [...groupNames.map(delays), ...groupNames.map(flows).filter(({ lines }) => lines.some((line) => line.x.length > 1))];
}

function showSetup(runs) {
  const setup = runs[0]?.setup ?? { flows: {}, sysctl: {} };
  const facts = [["link", setup.link], ...Object.entries(setup.flows), ...Object.entries(setup.sysctl), ...runs.map((run) => [run.label, run.qdisc])];
  byId("setup").replaceChildren(...facts.filter(([term, text]) => term !== text).flatMap(([term, text]) => [element("dt", term), element("dd", text)]));
}

function draw() {
  const runs = results.runs.filter((run) => run.measures && run.repeat === chosen.repeat && isChosen(run));
  showSetup(runs);
  sections.sweep.show(sweepCharts());
  sections.time.show(timeCharts(runs, "measured"));
  sections.distributions.show(distributionCharts(runs));
  sections.state.show(timeCharts(runs, "qdisc"));
}

function choice(name, options, current, choose) {
  const select = element("select");
  select.append(...options.map((option) => element("option", option)));
  select.selectedIndex = options.indexOf(current);
  select.addEventListener("change", () => {
    choose(options[select.selectedIndex]);
    draw();
  });
  const label = element("label", name);
  label.append(select);
  return label;
}

function qdiscSwitch(name, index) {
  const box = Object.assign(element("input"), { type: "checkbox", checked: true });
  box.style.accentColor = colourOf(index);
  box.addEventListener("change", () => {
    chosen.labels[box.checked ? "add" : "delete"](name);
    draw();
  });
  const label = element("label");
  label.append(box, " ", name);
  return label;
}

function showChoices() {
  const repeats = distinct(results.runs.map((run) => run.repeat));
  chosen.repeat = repeats[0];
  byId("qdiscs").append(...labels.map(qdiscSwitch));
  for (const name of swept) {
    byId("choices").append(choice(name, valuesOf.get(name), chosen.values.get(name), (value) => chosen.values.set(name, value)));
  }
  if (repeats.length > 1) {
    byId("choices").append(choice("repeat", repeats, chosen.repeat, (repeat) => (chosen.repeat = repeat)));
  }
  if (swept.length > 1) {
    byId("axis").append(choice("Across", swept, chosen.axis, (name) => (chosen.axis = name)));
  }
}

function showHeader() {
  const kernels = distinct(results.runs.map((run) => run.setup.kernel));
  document.title = byId("title").textContent = results.title;
  byId("description").textContent = results.description;
  byId("facts").textContent = `${results.runs.length} of ${results.planned_runs} runs, by jqdisc lab on Linux ${kernels.join(", ")} in virtual time.`;
  for (const run of results.runs.filter((candidate) => candidate.failure)) {
    const name = [run.label, ...Object.entries(run.values).map((entry) => entry.join(" "))].join(", ");
    byId("problems").append(element("li", `${name} failed: ${run.failure}`));
  }
}

function showTable() {
  const row = (tag, cells, className) => {
    const line = element("tr", "", className);
    line.append(...cells.map((cell, i) => element(tag, cell, table.textual[i] ? "text" : "")));
    return line;
  };
  const target = byId("figures").querySelector("table");
  target.createTHead().append(row("th", table.names, ""), row("th", table.units, "units"));
  target.createTBody().append(...table.lines.map((cells) => row("td", cells, cells[0] ? "first" : "")));
}

showHeader();
showChoices();
showTable();
draw();
