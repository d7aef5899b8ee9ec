// The proof in one picture: a chain, its two modes, and the size of each mode's difference across every edge.

/**
 * Draw the `pair` that `modes` returns, each value under its orbit of nodes. The rhombus at the index `marked`
 * takes the strata's tone. The result's `column` turns a pixel back into a place along the chain.
 */
function drawModes(width, orders, weights, pair, { captions, marked }) {
  const ends = [12, width - 22];
  const x = scale([0, weights.length], ends);
  const tone = ({ rhombus }) => (rhombus === marked ? "stratum" : "plain");
  const chain = drawNetwork(width, { nodes: chainNodes(orders), links: chainLinks(orders, weights), tone, xScale: x, yUnit: 20 });

  // The rows have fixed heights, so that nothing jumps while a slider moves. Both modes have one scale.
  const rows = { slow: [chain.height, 112], oscillating: [chain.height + 140, 52] };
  const spread = ({ heights }) => Math.max(...heights) - Math.min(...heights);
  const unit = Math.min(...Object.entries(rows).map(([name, [, room]]) => room / spread(pair[name])));
  const mode = ([name, [top, room]]) => {
    const { value, repeats, heights } = pair[name];
    const zero = top + 24 + room / 2 + (unit * (Math.max(...heights) + Math.min(...heights))) / 2;
    const points = heights.map((height, j) => [x(j), zero - unit * height]);
    return [
      label(0, top + 12, `${name} mode`, "start", `name rc-${name}`),
      label(width, top + 12, `${repeats ? "repeated" : "eigenvalue"} ${fixed(value)}`, "end", name),
      rule(ends[0], zero, ends[1] + 6, zero, "rc-guide"),
      label(width, zero + 4, "0", "end"),
      svg("polyline", { points: points.join(" "), class: `rc-curve rc-${name}` }),
      points.map((point, j) => mark(j % 2 ? "ring" : "square", "plain", ...point, 3.6)),
    ];
  };

  const barsTop = chain.height + 246;
  const floor = barsTop + 52;
  const y = scale([0, Math.max(...pair.slow.bars, ...pair.oscillating.bars)], [floor, barsTop]);
  const barWidth = Math.min(16, 0.34 * (x(1) - x(0)));
  const bars = (name, offset) =>
    pair[name].bars.map((bar, j) => svg("rect", { x: x(j + 0.5) + offset, y: y(bar), width: barWidth, height: floor - y(bar), class: `rc-bars rc-${name}` }));

  const crowded = x(1) - x(0) < 30;
  const marks = [
    chain.marks,
    Object.entries(rows).map(mode),
    label(0, barsTop - 8, "size of the difference across each edge", "start"),
    bars("slow", -barWidth - 0.5),
    bars("oscillating", 0.5),
    rule(ends[0], floor, ends[1], floor, "rc-axis"),
    captions.map(([at, text, kind], j) => label(x(at), floor + (crowded && j % 2 ? 30 : 15), text, "middle", kind)),
  ];
  return { height: floor + (crowded ? 35 : 20), marks, column: scale(ends, [0, weights.length]) };
}
