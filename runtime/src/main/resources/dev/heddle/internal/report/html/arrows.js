const MAX_ARROWS = 200;

/**
 * Arrows from writes to the reads that end in view. Those within one thread or of a collapsed one
 * would bury the rest, so only the current row shows them.
 */
function drawArrows(trace, view) {
  const isCurrent = link => link.from === view.current || link.to === view.current;
  const inView = link => link.to >= view.firstRow && link.to <= view.lastRow;
  return trace.links
    .filter(link => isCurrent(link) || (link.joinsOpenLanes && inView(link)))
    .sort((one, other) => isCurrent(other) - isCurrent(one))
    .slice(0, MAX_ARROWS)
    .map(link => {
      const { x: x1, y: y1, top, bottom } = view.anchor(link.from);
      const { x: x2, y: y2 } = view.anchor(link.to);
      // Along the gutter of the reader's lane, which no text crosses.
      const gutter = x2 - 12;
      // A folded row may stand below a row that read one of its writes.
      const edge = y2 > y1 ? bottom : top;
      const tip = `M${x2 - 5},${y2 - 4} L${x2},${y2} L${x2 - 5},${y2 + 4}`;
      return svgElement("path", {
        class: isCurrent(link) ? "arrow current" : "arrow",
        d: `M${x1},${y1} h-6 V${edge} H${gutter} V${y2} H${x2} ${tip}`,
      });
    });
}
