/* Plots, drawn by uPlot. Names are only ever set as text. */

const HEIGHT = 210;
// Okabe and Ito's colours, which colour-blind readers can tell apart.
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#222222"];
const DASHES = [[], [7, 4], [2, 3]];
const GRID = { stroke: "#eceef2", width: 1 };

function element(tag, text = "", className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

function colourOf(index) {
  return COLOURS[index % COLOURS.length];
}

function shortNumber(value) {
  return value == null ? "" : value.toLocaleString("en", { notation: "compact", maximumSignificantDigits: 4 });
}

function shadeUntil(time) {
  return (plot) => {
    const { left, top, width, height } = plot.bbox;
    plot.ctx.save();
    plot.ctx.fillStyle = "#f3f4f7";
    plot.ctx.fillRect(left, top, Math.min(width, Math.max(0, plot.valToPos(time, "x", true) - left)), height);
    plot.ctx.restore();
  };
}

/* The x axis: numbers, or else `names` at even distances. */
function horizontal({ label, names }) {
  const axis = { label, labelSize: 18, size: 28, labelFont: "12px system-ui, sans-serif", grid: GRID, ticks: GRID };
  if (!names) {
    return { axis, scale: { time: false }, series: { label, value: (_, x) => shortNumber(x) } };
  }
  const step = Math.ceil((names.length * (2 + Math.max(...names.map((name) => name.length)))) / 56);
  return {
    axis: {
      ...axis,
      splits: () => [...names.keys()].filter((i) => i % step === 0),
      values: (_, splits) => splits.map((i) => names[i]),
    },
    scale: { time: false, range: [-0.3, names.length - 0.7] },
    series: { label, value: (_, x) => names[x] ?? "" },
  };
}

function seriesOf(line, dots) {
  return {
    label: line.label,
    stroke: colourOf(line.colour),
    dash: DASHES[Math.floor(line.colour / COLOURS.length) % DASHES.length],
    width: dots ? 2 : 1.25,
    points: { show: dots || line.x.length === 1, size: 6, fill: colourOf(line.colour) },
    value: (_, y) => shortNumber(y),
  };
}

/* The plots of one section of the page. */
class Charts {
  constructor(section) {
    this.section = section;
    this.plots = [];
    new ResizeObserver(() => this.fit()).observe(section);
  }

  /* Each chart is {title, x: {label, names, warmup}, lines: [{label, colour, x, y}]}. */
  show(charts) {
    const drawn = charts.filter((chart) => chart.lines.some((line) => line.y.some((y) => y != null)));
    const figures = drawn.map((chart) => {
      const figure = element("figure");
      figure.append(element("figcaption", chart.title));
      return figure;
    });
    this.plots.forEach((plot) => plot.destroy());
    this.section.hidden = drawn.length === 0;
    this.section.querySelector(".charts").replaceChildren(...figures);
    const width = figures[0]?.clientWidth;
    this.plots = drawn.map((chart, i) => this.draw(chart, figures[i], width));
  }

  draw({ x, lines }, figure, width) {
    const across = horizontal(x);
    const options = {
      width,
      height: HEIGHT,
      scales: { x: across.scale, y: { range: (_, min, max) => [Math.min(0, min), max > 0 ? 1.06 * max : 1] } },
      axes: [across.axis, { size: 48, grid: GRID, ticks: GRID, values: (_, splits) => splits.map(shortNumber) }],
      series: [across.series, ...lines.map((line) => seriesOf(line, Boolean(x.names)))],
      cursor: { drag: { x: !x.names } },
      hooks: { drawClear: x.warmup ? [shadeUntil(x.warmup)] : [] },
    };
    return new uPlot(options, uPlot.join(lines.map((line) => [line.x, line.y])), figure);
  }

  fit() {
    for (const plot of this.plots) {
      const width = plot.root.parentElement.clientWidth;
      if (width !== plot.width) {
        plot.setSize({ width, height: HEIGHT });
      }
    }
  }
}
