/** In characters. A lane is squeezed no further than LEAST, and opens by itself only with ROOMY. */
const LANE = { LEAST: 24, ROOMY: 30, MOST: 100, COLLAPSED: 13 };
/** In pixels: the padding of a cell, and what else a lane needs for its arrows and its bar. */
const PADDING = 16;
const GUTTER = 16;
const LANE_FRAME = GUTTER + 3 + PADDING;

/** Shares a width among the columns. Step and source get what they need, and the lanes the rest. */
class Columns {
  constructor(trace, width, letter) {
    const longest = (rows, text) => rows.reduce((most, row) => Math.max(most, text(row).length), 0);
    const pixels = (letters, frame) => Math.ceil(letters * letter) + frame + 1;
    this.letter = letter;
    this.number = pixels(Math.max(4, longest(trace.rows, stepNumbers)) + 2, PADDING);
    const source = pixels(Math.max(6, longest(trace.rows, row => row.at)), PADDING);
    this.source = Math.min(source, Math.floor(width / 2));
    this.fixed = this.number + this.source;

    const collapsed = pixels(LANE.COLLAPSED, LANE_FRAME);
    const last = trace.collapsed.length > 0 ? [collapsed] : [];
    const free = width - this.fixed;
    const roomy = pixels(LANE.ROOMY, LANE_FRAME);
    this.room = Math.floor((free - (trace.threads.length * roomy <= free ? 0 : collapsed)) / roomy);

    const byThread = groupBy(trace.rows, row => row.thread);
    const wishes = trace.open.map(thread => {
      const rows = byThread.get(thread);
      const name = trace.execution.threadName(thread);
      const text = Math.max(longest(rows, row => row.text), longest(rows, row => row.note ?? ""));
      return pixels(clamp(Math.max(text, name.length), LANE.LEAST, LANE.MOST), LANE_FRAME);
    });
    const least = pixels(LANE.LEAST, LANE_FRAME);
    this.lanes = [...share(wishes, free - (last[0] ?? 0), least), ...last];
    this.lefts = [this.fixed];
    this.lanes.forEach(lane => this.lefts.push(this.lefts.at(-1) + lane));
  }

  get width() {
    return this.lefts.at(-1);
  }

  get template() {
    return [this.number, this.source, ...this.lanes].map(width => `${width}px`).join(" ");
  }

  letters(lane) {
    return Math.floor((this.lanes[lane] - LANE_FRAME) / this.letter) || LANE.LEAST;
  }
}

/** Modest wishes are granted, and the others get equal parts of what is left. */
function share(wishes, total, least) {
  const widths = [];
  let left = total;
  [...wishes.keys()].sort((one, other) => wishes[one] - wishes[other]).forEach((lane, served) => {
    const part = Math.floor(left / (wishes.length - served));
    widths[lane] = Math.min(wishes[lane], Math.max(least, part));
    left -= widths[lane];
  });
  return widths;
}
