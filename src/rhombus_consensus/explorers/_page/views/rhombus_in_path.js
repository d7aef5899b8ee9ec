views.RhombusInPath = (ui) => {
  const { paths, widest } = ui.data;
  let rhombi, position, order, curves, here, plain;
  ui.watch(() => {
    [rhombi, position, order] = ["rhombi", "position", "order"].map(ui.get);
    curves = paths[rhombi]; // one for each distance from the nearer end
    here = curves[Math.min(position - 1, rhombi - position)];
    plain = here[0];
  });

  const lengths = Object.keys(paths).map(Number);
  const length = { get: () => ui.get("rhombi"), set: (m) => ui.set({ rhombi: m, position: Math.min(position, m) }) };

  const compare = (width) => {
    const points = (curve) => curve.map((state, i) => [i + 1, state.slem]);
    const lowest = Math.min(...curves.flat().map((state) => state.slem));
    const floor = lowest - 0.25 * (1 - lowest);
    return chart(width, {
      across: { name: "order of the rhombus", domain: [1, widest] },
      up: { name: "optimal SLEM", domain: [floor, 1] },
      shade: { tone: "optimum", y: [floor, plain.slem], text: "faster than the path" },
      curves: [
        ...curves.filter((curve) => curve !== here).map((curve) => ({ points: points(curve), tone: "faint" })),
        { points: [[1, plain.slem], [widest, plain.slem]], tone: "muted", shape: "dashed" },
        { points: points(here), tone: "optimum" },
      ],
      dots: [["square", "optimum", order, here[order - 1].slem]],
      cursor: order,
    });
  };

  return [
    row(
      "sliders",
      slider(ui, "Position", parameter(ui, "position"), { min: 1, max: () => rhombi }),
      slider(ui, "Order", parameter(ui, "order"), { min: 1, max: widest }),
      slider(ui, "Length", length, { min: Math.min(...lengths), max: Math.max(...lengths) }),
    ),
    picture(ui, "The path, with one rhombus widened", (width) => {
      const orders = range(rhombi).map((i) => (i + 1 === position ? order : 1));
      return drawChain(width, orders, paperWeights(orders), { marked: position - 1, tone: "optimum" });
    }),
    picture(ui, "The optimal SLEM against the order of the rhombus, at each position", compare),
    legend(["line", "optimum", "this position"], ["line", "faint", "other positions"], ["dashed", "muted", "the plain path"]),
    readout(ui, () => [
      ["Optimal SLEM", fixed(here[order - 1].slem, 5), "optimum"],
      ["Plain path", fixed(plain.slem, 5)],
      [`Best order (1–${widest})`, String(here.reduce((best, state, i) => (state.slem < here[best].slem ? i : best), 0) + 1)],
    ]),
    verdict(ui, () => {
      const { slem, needs } = here[order - 1];
      const steps = `Shrinking the worst error a millionfold takes ${needs} steps`;
      if (order === 1) return ["muted", "This is the plain path.", `${steps}.`];
      const detail = `${steps}, against ${plain.needs} on the plain path.`;
      return slem < plain.slem ? ["optimum", "The rhombus helps.", detail] : ["stratum", "The rhombus slows the path.", detail];
    }),
  ];
};
