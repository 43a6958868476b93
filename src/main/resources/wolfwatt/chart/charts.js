/*
 * Charts on uPlot: Charts.draw(element, spec) returns {update(spec), destroy()}.
 *
 * spec    title, unit, rightUnit, height, log (a logarithmic left axis)
 *         x with timezone (Unix seconds), x with xLabel (numbers), or labels (categories)
 *         view: [from, to], the part shown first; adds buttons to page through the rest
 *         gutter: a fixed width for the y axes, which lines up charts above one another; the title names the units
 *         future: the x from which the piles are paler, being expected and not measured
 *         marks: [{x, label}] and limits: [{y, label}], drawn as dashed lines
 * series  label, values (null is a gap), kind, colour, right (on the right axis), dashed
 *         kind: "line", "points", "step", "stack" (steps piled up and down from 0) or "bar"
 *         low, high: a band around a line or step; bandColour, if not the line's
 *         group: bars that share one are piled up; faint: a lighter fill
 *         colour: a name from the stylesheet, or an index into its palette
 *
 * A step or stack holds its value until the next x. All text is set as text, never as markup.
 */
const Charts = (() => {
  "use strict";

  const PALETTE_SIZE = 8;
  const BAR_SHARE = 0.78;
  const darkMode = matchMedia("(prefers-color-scheme: dark)");

  const known = (value) => value != null && Number.isFinite(value);
  const holds = (series) => series.kind === "step" || series.kind === "stack";
  const piles = (series) => series.kind === "bar" || series.kind === "stack";

  function node(tag, className, text) {
    const element = document.createElement(tag);
    element.className = className;
    element.textContent = text ?? "";
    return element;
  }

  function button(className, text, action) {
    const element = node("button", className, text);
    element.type = "button";
    element.addEventListener("click", action);
    return element;
  }

  function format(value, unit) {
    if (!known(value)) return "–";
    const digits = Math.abs(value) >= 1000 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 4 };
    const text = (Math.abs(value) < 1e-9 ? 0 : value).toLocaleString("en", digits).replace("-", "−");
    return unit ? `${text} ${unit}` : text;
  }

  /** A format of Unix seconds; in UTC where the browser does not know the zone. */
  function timeFormat(timeZone, parts) {
    let formatter;
    try {
      formatter = new Intl.DateTimeFormat("en-GB", { ...parts, timeZone });
    } catch {
      formatter = new Intl.DateTimeFormat("en-GB", { ...parts, timeZone: "UTC", timeZoneName: "short" });
    }
    return (seconds) => formatter.format(seconds * 1000);
  }

  /** Gives each shown series its shapes: pairs of a lower and an upper edge. */
  function layOut(series) {
    const tops = new Map();
    for (const each of series) {
      if (!piles(each)) {
        each.areas = each.low && each.high ? [[each.low, each.high]] : [];
        continue;
      }
      each.pile = each.kind === "stack" ? "" : `bar ${each.group ?? each.label}`;
      if (!tops.has(each.pile)) tops.set(each.pile, [[], []]);
      each.areas = [Math.max, Math.min].map((part, side) => {
        const top = tops.get(each.pile)[side];
        const from = each.values.map((value, i) => (known(value) ? (top[i] ?? 0) : null));
        const to = each.values.map((value, i) => (known(value) ? (top[i] = from[i] + part(value, 0)) : null));
        return [from, to];
      });
    }
    return [...tops.keys()].filter((pile) => pile !== "");
  }

  class Chart {
    constructor(element, spec) {
      this.element = element;
      this.hidden = new Set();
      this.redraw = () => this.update(this.spec);
      this.resizer = new ResizeObserver(() => this.plot?.setSize(this.size()));
      element.classList.add("chart");
      this.update(spec);
      this.resizer.observe(element);
      darkMode.addEventListener("change", this.redraw);
    }

    update(spec) {
      if (spec !== this.spec && spec.view) this.view = spec.view;
      this.spec = spec;
      this.style = getComputedStyle(this.element);
      this.x = spec.labels ? spec.labels.map((_, i) => i) : spec.x;
      this.all = spec.series.map((each, i) => ({ kind: "line", ...each, paint: this.colour(each.colour ?? i) }));
      this.shown = this.all.filter((each) => !this.hidden.has(each.label));
      this.barPiles = layOut(this.shown);
      this.stepped = this.all.some(holds);
      const last = this.x.length - 1;
      this.edges = [...this.x, last > 0 ? 2 * this.x[last] - this.x[last - 1] : this.x[0] + 1];
      this.tooltip = node("div", "chart-tooltip");
      this.tooltip.hidden = true;

      const frame = node("div", "chart-frame");
      const size = this.size();
      this.plot?.destroy();
      this.plot = null;
      this.element.replaceChildren(this.header(), frame, this.legend());
      if (last < 0) {
        frame.append(node("p", "chart-empty", "No data"));
        return;
      }
      this.plot = new uPlot({ ...size, ...this.options() }, [this.x, this.x, this.x], frame);
      this.plot.over.append(this.tooltip);
      this.plot.over.addEventListener("dblclick", () => this.show(null));
    }

    destroy() {
      this.plot?.destroy();
      this.resizer.disconnect();
      darkMode.removeEventListener("change", this.redraw);
      this.element.replaceChildren();
    }

    size() {
      return { width: this.element.clientWidth, height: this.spec.height ?? 280 };
    }

    colour(name) {
      const key = typeof name === "number" ? `series-${name % PALETTE_SIZE}` : name;
      return this.style.getPropertyValue(`--${key}`).trim() || this.colour(0);
    }

    header() {
      const header = node("div", "chart-header");
      header.append(node("span", "chart-title", this.spec.title));
      if (this.spec.view) {
        header.append(
          button("chart-button", "‹ Earlier", () => this.page(-1)),
          button("chart-button", "Later ›", () => this.page(1)),
          button("chart-button", "All", () => this.show(null)),
        );
      }
      return header;
    }

    legend() {
      const legend = node("div", "chart-legend");
      for (const each of this.all) {
        const key = button("chart-key", "", () => {
          if (!this.hidden.delete(each.label)) this.hidden.add(each.label);
          this.redraw();
        });
        key.setAttribute("aria-pressed", String(!this.hidden.has(each.label)));
        key.append(this.swatch(each), each.label);
        legend.append(key);
      }
      return legend;
    }

    swatch(series) {
      const swatch = node("span", `chart-swatch ${series.kind}${series.dashed ? " dashed" : ""}`);
      swatch.style.color = series.paint;
      swatch.classList.toggle("faint", Boolean(series.faint));
      return swatch;
    }

    extent() {
      const [first, last] = [this.x[0], this.x.at(-1)];
      if (this.spec.labels) return [-0.5, last + 0.5];
      if (this.stepped) return [first, this.edges.at(-1)];
      const margin = this.all.some((each) => each.kind === "points") ? (last - first) / 25 : 0;
      return first === last ? [first - 1, last + 1] : [first - margin, last + margin];
    }

    show(view) {
      this.view = view;
      const [min, max] = view ?? this.extent();
      this.plot.setScale("x", { min, max });
    }

    page(direction) {
      const [from, to] = this.view ?? this.spec.view;
      const [first, last] = this.extent();
      const shift = this.view ? direction * (to - from) : 0;
      const start = Math.max(first, Math.min(from + shift, last - (to - from)));
      this.show([start, start + to - from]);
    }

    /** The first and last index that the x axis shows. */
    visible() {
      const [from, to] = this.view ?? this.extent();
      const first = this.edges.findIndex((edge) => edge > from) - 1;
      const last = this.x.findIndex((x) => x >= to);
      return [Math.max(first, 0), last < 0 ? this.x.length - 1 : last];
    }

    range(right) {
      const [first, last] = this.visible();
      const log = this.spec.log && !right;
      let [min, max] = [Infinity, -Infinity];
      const take = (value) => {
        if (known(value) && (value > 0 || !log)) [min, max] = [Math.min(min, value), Math.max(max, value)];
      };
      for (const each of this.shown.filter((series) => Boolean(series.right) === right)) {
        const edges = piles(each) ? each.areas.flat() : [each.values, ...each.areas.flat()];
        edges.forEach((values) => values.slice(first, last + 1).forEach(take));
      }
      if (!right) this.spec.limits?.forEach((limit) => take(limit.y));
      if (min > max) return log ? [1, 10] : [0, 1];
      return log ? uPlot.rangeLog(min, max, 10, false) : uPlot.rangeNum(min, max, 0.08, true);
    }

    options() {
      const { spec } = this;
      const muted = this.colour("muted");
      const font = `12px ${this.style.fontFamily}`;
      const axis = { stroke: muted, font, labelFont: font, labelSize: 18, ticks: { show: false } };
      const labelled = (plot, ticks, ...rest) => plot.axes[1].filter(plot, ticks, ...rest);
      const grid = { stroke: this.colour("rule"), width: 1, filter: labelled };
      const yAxis = {
        ...axis,
        values: (_, ticks) => ticks.map((tick) => (tick == null ? "" : format(tick))),
        size: (_, texts) => spec.gutter ?? 14 + 7 * Math.max(2, ...(texts ?? []).map((text) => text.length)),
      };
      const unit = (text) => (spec.gutter ? null : text || null);
      const hasRight = this.shown.some((each) => each.right);
      // uPlot does the axes, the cursor and the zoom; the shapes are drawn in a hook.
      const unseen = { paths: () => null, points: { show: false } };
      return {
        padding: [10, hasRight ? 0 : (spec.gutter ?? 16), 0, 0],
        legend: { show: false },
        cursor: { y: false, points: { show: false }, drag: { x: !spec.labels, setScale: false } },
        series: [{}, { ...unseen, scale: "y" }, { ...unseen, scale: "right" }],
        scales: {
          x: { time: Boolean(spec.timezone), range: () => this.view ?? this.extent() },
          y: { distr: spec.log ? 3 : 1, range: () => this.range(false) },
          right: { range: () => this.range(true) },
        },
        axes: [
          { ...axis, grid: { show: false }, size: 28, label: spec.xLabel, ...this.xTicks() },
          { ...yAxis, grid, label: unit(spec.unit) },
          { ...yAxis, grid: { show: false }, label: unit(spec.rightUnit), scale: "right", side: 1, show: hasRight },
        ],
        hooks: {
          draw: [(plot) => this.paint(plot)],
          setCursor: [(plot) => this.point(plot)],
          setSelect: [(plot) => this.zoom(plot)],
        },
      };
    }

    xTicks() {
      const { labels, timezone } = this.spec;
      if (labels) {
        const widest = 10 + 7 * Math.max(...labels.map((label) => label.length));
        const every = (plot) => Math.ceil((labels.length * widest * uPlot.pxRatio) / plot.bbox.width);
        return {
          splits: () => this.x,
          values: (plot) => labels.map((label, i) => (i % every(plot) === 0 ? label : "")),
        };
      }
      if (!timezone) return { values: (_, ticks) => ticks.map((tick) => format(tick)) };
      const clock = timeFormat(timezone, { hour: "2-digit", minute: "2-digit" });
      const day = timeFormat(timezone, { day: "numeric", month: "short" });
      return {
        splits: (plot, _, from, to) => timeTicks(from, to, plot.width / 80, clock),
        values: (_, ticks) => ticks.map((tick) => (clock(tick).startsWith("00:00") ? day(tick) : clock(tick))),
      };
    }

    zoom(plot) {
      const { left, width } = plot.select;
      if (width > 5) this.show([plot.posToVal(left, "x"), plot.posToVal(left + width, "x")]);
      plot.setSelect({ width: 0, height: 0 }, false);
    }

    point(plot) {
      const { left, top, idx } = plot.cursor;
      this.tooltip.hidden = left < 0 || idx == null;
      if (this.tooltip.hidden) return;
      const i = this.stepped && idx > 0 && this.x[idx] > plot.posToVal(left, "x") ? idx - 1 : idx;
      this.tooltip.replaceChildren(node("strong", "", this.name(i)));
      for (const each of this.shown.filter((series) => known(series.values[i]))) {
        const band = known(each.low?.[i]) ? ` (${format(each.low[i])} to ${format(each.high[i])})` : "";
        const value = format(each.values[i], each.right ? this.spec.rightUnit : this.spec.unit) + band;
        this.tooltip.append(this.swatch(each), node("span", "", each.label), node("span", "number", value));
      }
      const { offsetWidth: width, offsetHeight: height } = this.tooltip;
      const { clientWidth, clientHeight } = plot.over;
      this.tooltip.style.left = `${left + width + 14 < clientWidth ? left + 14 : Math.max(0, left - width - 14)}px`;
      this.tooltip.style.top = `${Math.max(0, Math.min(top, clientHeight - height))}px`;
    }

    name(i) {
      const { labels, timezone, xLabel } = this.spec;
      if (labels) return labels[i];
      if (timezone) return timeFormat(timezone, { dateStyle: "medium", timeStyle: "short" })(this.x[i]);
      return `${xLabel ?? ""} ${format(this.x[i])}`;
    }

    paint(plot) {
      const { ctx, bbox } = plot;
      ctx.save();
      ctx.beginPath();
      ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
      ctx.clip();
      ctx.lineJoin = "round";
      const fill = (each) => {
        ctx.fillStyle = each.bandColour ? this.colour(each.bandColour) : each.paint;
        ctx.globalAlpha = each.bandColour ? 0.35 : !piles(each) ? 0.18 : each.faint ? 0.45 : 0.9;
        each.areas.forEach((area) => ctx.fill(each.kind === "bar" ? this.bars(plot, each, area) : this.area(plot, each, area)));
      };
      this.shown.filter(piles).forEach(fill);
      this.fade(plot);
      this.shown.filter((each) => !piles(each)).forEach(fill);
      ctx.globalAlpha = 1;
      for (const each of this.shown.filter((series) => !piles(series))) {
        ctx.fillStyle = ctx.strokeStyle = each.paint;
        ctx.lineWidth = 1.6 * uPlot.pxRatio;
        ctx.setLineDash(each.dashed ? [5 * uPlot.pxRatio, 3 * uPlot.pxRatio] : []);
        if (each.kind === "points") ctx.fill(this.dots(plot, each));
        else ctx.stroke(this.line(plot, each));
      }
      this.annotate(plot);
      ctx.restore();
    }

    fade({ ctx, bbox, valToPos }) {
      if (this.spec.future == null) return;
      const from = Math.max(bbox.left, valToPos(this.spec.future, "x", true));
      ctx.fillStyle = this.colour("card");
      ctx.globalAlpha = 0.35;
      ctx.fillRect(from, bbox.top, bbox.width, bbox.height);
    }

    /** The canvas points of a column's visible values, in runs between its gaps. */
    runs(plot, series, values) {
      const [first, last] = this.visible();
      const runs = [[]];
      for (let i = first; i <= last; i++) {
        if (!known(values[i])) {
          runs.push([]);
          continue;
        }
        const y = plot.valToPos(values[i], series.right ? "right" : "y", true);
        const xs = holds(series) ? [this.x[i], this.edges[i + 1]] : [this.x[i]];
        xs.forEach((x) => runs.at(-1).push([plot.valToPos(x, "x", true), y]));
      }
      return runs;
    }

    line(plot, series) {
      return trace(this.runs(plot, series, series.values));
    }

    area(plot, series, [from, to]) {
      const lower = this.runs(plot, series, from);
      return trace(this.runs(plot, series, to).map((run, i) => run.concat(lower[i]?.reverse() ?? [])));
    }

    dots(plot, series) {
      const path = new Path2D();
      for (const [x, y] of this.runs(plot, series, series.values).flat()) {
        path.moveTo(x, y);
        path.arc(x, y, 3.5 * uPlot.pxRatio, 0, 2 * Math.PI);
      }
      return path;
    }

    bars(plot, series, [from, to]) {
      const path = new Path2D();
      const slot = Math.min((BAR_SHARE * plot.bbox.width) / this.x.length / this.barPiles.length, 56 * uPlot.pxRatio);
      const offset = (this.barPiles.indexOf(series.pile) - this.barPiles.length / 2 + 0.05) * slot;
      const tops = this.runs(plot, series, to).flat();
      this.runs(plot, series, from).flat().forEach(([x, y], i) => {
        const base = Math.min(y, plot.bbox.top + plot.bbox.height);
        path.rect(x + offset, base, 0.9 * slot, tops[i][1] - base);
      });
      return path;
    }

    annotate(plot) {
      const { ctx, bbox } = plot;
      const gap = 4 * uPlot.pxRatio;
      ctx.fillStyle = ctx.strokeStyle = this.colour("muted");
      ctx.font = `${11 * uPlot.pxRatio}px ${this.style.fontFamily}`;
      ctx.textAlign = "left";
      ctx.textBaseline = "top";
      ctx.lineWidth = uPlot.pxRatio;
      ctx.setLineDash([gap, gap]);
      for (const mark of this.spec.marks ?? []) {
        const x = plot.valToPos(mark.x, "x", true);
        ctx.stroke(trace([[[x, bbox.top], [x, bbox.top + bbox.height]]]));
        ctx.fillText(mark.label, x + gap, bbox.top);
      }
      for (const limit of this.spec.limits ?? []) {
        const y = plot.valToPos(limit.y, "y", true);
        ctx.stroke(trace([[[bbox.left, y], [bbox.left + bbox.width, y]]]));
        ctx.fillText(limit.label, bbox.left + gap, y + gap);
      }
    }
  }

  function trace(runs) {
    const path = new Path2D();
    runs.forEach((run) => run.forEach(([x, y], i) => (i === 0 ? path.moveTo(x, y) : path.lineTo(x, y))));
    return path;
  }

  /** At most `room` round times of the site's clock, whatever the browser's zone. */
  function timeTicks(from, to, room, clock) {
    const wanted = (to - from) / 60 / room;
    const minutes = [1, 5, 15, 30, 60, 120, 180, 360, 720].find((each) => each >= wanted) ?? 1440 * Math.ceil(wanted / 1440);
    const round = Math.min(minutes, 1440);
    const nearestRound = (seconds) => {
      const [hour, minute] = clock(seconds).match(/\d+/g).map(Number);
      const past = (hour * 60 + minute) % round;
      return seconds + 60 * (past > round / 2 ? round - past : -past);
    };
    const ticks = [];
    for (let tick = nearestRound(from - (from % 60)); tick <= to; ) {
      if (tick >= from) ticks.push(tick);
      tick = Math.max(tick + 60, nearestRound(tick + 60 * (tick < from ? round : minutes)));
    }
    return ticks;
  }

  return { draw: (element, spec) => new Chart(element, spec), format };
})();
