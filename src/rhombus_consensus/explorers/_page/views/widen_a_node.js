views.WidenANode = (ui) => {
  const { networks, tolerance } = ui.data;
  let shown, picked, maxPrice;
  ui.watch(() => {
    shown = networks[ui.get("network")];
    // In a notebook, a new network can arrive a moment before its node.
    picked = shown.nodes.find(({ name }) => name === ui.get("node")) ?? shown.nodes[0];
    maxPrice = Math.max(...shown.nodes.map(({ price }) => Math.abs(price))) || 1;
  });
  const pick = (node) => node === picked || ui.set({ node: node.name });
  const priceTone = ({ price }) => (price > 0 ? "slow" : price < 0 ? "oscillating" : "plain");

  /** Draw a node. Its colour deepens with the size of its price, and a + or − gives the sign without colour. */
  const nodeMark = (node, x, y, r) => {
    const strength = 100 * Math.sqrt(Math.abs(node.price) / maxPrice);
    const style = `fill: color-mix(in srgb, var(--tone) ${strength.toFixed(0)}%, var(--rc-paper))`;
    const sign = node.price ? `M${x - r / 2},${y}h${r}${node.price > 0 ? `M${x},${y - r / 2}v${r}` : ""}` : "";
    return [
      svg("circle", { cx: x, cy: y, r, style, class: `rc-node rc-${priceTone(node)}${node === picked ? " rc-picked" : ""}` }),
      svg("path", { d: sign, class: "rc-stroke" }),
    ];
  };

  const network = (width) => {
    const side = Math.min(width - 56, 400);
    const centres = shown.nodes.map(({ x, y }) => [(width - side) / 2 + side * x, 32 + side * y]);
    const places = shown.nodes.map((node, i) => {
      const [x, y] = centres[i];
      return node === picked ? [-15, 15].map((d) => [x + d * Math.cos(node.twinAngle), y + d * Math.sin(node.twinAngle)]) : [[x, y]];
    });
    const edge = ([u, v]) => {
      const d = places[u].flatMap((from) => places[v].map((to) => `M${from}L${to}`)).join("");
      return svg("path", { d, class: [u, v].includes(shown.nodes.indexOf(picked)) ? "rc-stroke" : "rc-link" });
    };
    const name = (node, i) => {
      const heights = places[i].map(([, y]) => y);
      const y = node.y === 0 ? Math.min(...heights) - 14 : Math.max(...heights) + 23;
      return label(centres[i][0], y, node.name, "middle", `halo rc-plain${node === picked ? " rc-name" : ""}`);
    };
    const nearest = (x, y) => {
      const distances = centres.map(([a, b]) => Math.hypot(a - x, b - y));
      if (Math.min(...distances) < 40) pick(shown.nodes[distances.indexOf(Math.min(...distances))]);
    };
    const marks = [shown.edges.map(edge), shown.nodes.map(name), shown.nodes.map((node, i) => places[i].map(([x, y]) => nodeMark(node, x, y, 9)))];
    return { height: Math.ceil(side * shown.height + 76), marks, grab: () => nearest };
  };

  const ranking = (width) => {
    const rows = [...shown.nodes].sort((a, b) => Math.round((a.bound - b.bound) / tolerance));
    const values = [shown.before, ...rows.flatMap(({ bound, after }) => [bound, after])];
    const [low, high] = [Math.min(...values), Math.max(...values)];
    const domain = [low - 0.06 * (high - low), high + 0.06 * (high - low)];
    const [left, top, rowHeight] = [LETTER * Math.max(...rows.map(({ name }) => String(name).length)) + 22, 22, 18];
    const [x, bottom] = [scale(domain, [left, width - 16]), top + rowHeight * rows.length];
    const entry = (node, i) => {
      const y = top + rowHeight * (i + 0.5);
      return [
        node === picked && svg("rect", { x: 0, y: y - rowHeight / 2, width, height: rowHeight, rx: 4, class: "rc-shade rc-plain" }),
        label(left - 20, y + 4, node.name, "end", node === picked ? "plain" : "muted"),
        nodeMark(node, left - 10, y, 5.5),
        rule(x(node.bound), y, x(node.after), y, "rc-axis"),
        mark("tick", "plain", x(node.bound), y),
        mark("circle", "optimum", x(node.after), y),
      ];
    };
    const marks = [
      rule(x(shown.before), top - 4, x(shown.before), bottom, "rc-level"),
      label(clamp(x(shown.before), 24, width - 24), 12, "before", "middle", "plain"),
      rows.map(entry),
      rule(left, bottom, x(domain[1]), bottom, "rc-axis"),
      roundTicks(domain, (width - left) / 55).map(([value, text]) => [rule(x(value), bottom, x(value), bottom + 4, "rc-axis"), label(x(value), bottom + 17, text)]),
      label((left + width) / 2, bottom + 34, "SLEM with that node's twin"),
    ];
    const row = (_, y) => pick(rows[clamp(Math.floor((y - top) / rowHeight), 0, rows.length - 1)]);
    return { height: bottom + 40, marks, grab: () => row };
  };

  const choice = { get: () => ui.get("network"), set: (network) => ui.set({ network, node: networks[network].best }) };
  const menus = Object.values(networks).map((each) => {
    const binding = { get: () => picked.name, set: (name) => pick(shown.nodes.find((node) => String(node.name) === name)) };
    const list = menu(ui, "Node", binding, each.nodes.map(({ name }) => [name, name]));
    ui.watch(() => (list.hidden = each !== shown));
    return list;
  });

  return [
    row("toolbar", tabs(ui, "Network", choice, names(networks)), menus),
    row(
      "pair rc-answer-first",
      html("div", {}, picture(ui, "The network, with each node coloured by its price, and the twins", network), legend(["circle", "oscillating", "negative price"], ["ring", "plain", "zero"], ["circle", "slow", "positive price"])),
      html("div", {}, picture(ui, "For every node, the lower bound and the optimal SLEM after that node gets a twin", ranking), legend(["tick", "plain", "lower bound"], ["circle", "optimum", "optimal SLEM"])),
    ),
    readout(ui, () => [
      ["Price", fixed(picked.price), priceTone(picked)],
      ["Optimal SLEM before", fixed(shown.before, 6)],
      ["Lower bound after", fixed(picked.bound, 6)],
      ["Optimal SLEM after", fixed(picked.after, 6), "optimum"],
    ]),
    verdict(ui, () => {
      const steps = `Making any error a million times smaller takes ${stepsTo(picked.after)} steps with the twin, and ${stepsTo(shown.before)} without.`;
      if (picked.price >= 0) return ["muted", "This twin cannot help,", `because the node's price is ${picked.price ? "positive" : "zero"}. ${steps}`];
      if (picked.after > shown.before - tolerance) return ["muted", "This twin does not help.", `A negative price is necessary for a gain, but not sufficient. ${steps}`];
      const best = shown.nodes.every(({ after }) => after > picked.after - tolerance);
      return ["plain", best ? "This twin helps most." : "This twin helps.", steps];
    }),
  ];
};
views.WidenANode.canShow = ({ network, node }, { networks }) => networks[network].nodes.some(({ name }) => name === node);
