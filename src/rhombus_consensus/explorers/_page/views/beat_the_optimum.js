views.BeatTheOptimum = (ui) => {
  const { orders, bound, optimal, first, heaviest } = ui.data;
  let weights, yours;
  let [moved, record] = [0, Infinity];
  ui.watch(() => {
    weights = ui.get("weights");
    yours = slem(orders, weights);
    record = Math.min(record, yours);
  });

  const sliders = optimal.map((_, j) => {
    const { get, set } = entryOf(ui, "weights", j);
    const move = (value) => {
      moved = j;
      set(value);
    };
    const options = { min: 0, max: heaviest, step: 0.001, short: `w${subscript(j + 1)}` };
    return slider(ui, `Weight ${j + 1}`, { get, set: move }, options);
  });
  const restart = () => {
    record = Infinity;
    ui.set({ weights: first });
  };

  const slice = (width) => {
    const values = [...range(141).map((i) => (heaviest * i) / 140), weights[moved]].sort((a, b) => a - b);
    const points = values.map((value) => [value, slem(orders, weights.map((w, j) => (j === moved ? value : w)))]);
    const [floor, ceiling] = [bound - 0.3 * (1 - bound), 1 + 0.15 * (1 - bound)];
    return chart(width, {
      across: { name: `w${subscript(moved + 1)}, with the other weights held`, domain: [0, heaviest] },
      up: { name: "SLEM", domain: [floor, ceiling] },
      shade: { tone: "optimum", y: [floor, bound], text: "no weights get here" },
      curves: [{ points: [[0, bound], [heaviest, bound]], tone: "optimum" }, { points, tone: "plain" }],
      dots: [["circle", "plain", weights[moved], Math.min(yours, ceiling)]],
      cursor: weights[moved],
    });
  };

  return [
    row("toolbar", button(ui, "Show the optimum", () => ui.set({ weights: optimal })), button(ui, "Start again", restart)),
    row("sliders", sliders),
    picture(ui, "The SLEM as the weight last moved varies, above the dual bound", slice),
    legend(["line", "plain", "your SLEM"], ["line", "optimum", "the dual bound"]),
    spectrum(ui, () => ({ quotient: quotientSpectrum(orders, weights), strata: strata(orders, weights), slem: yours, bound })),
    readout(ui, () => [
      ["Your SLEM", fixed(yours, 6)],
      ["Dual bound", fixed(bound, 6), "optimum"],
      ["Gap", fixed(yours - bound, 6)],
      ["Your best", fixed(record, 6)],
    ]),
    verdict(ui, () => {
      if (yours - bound < 1e-9) return ["optimum", "You have met the bound.", "The gap is zero, which proves these weights optimal."];
      if (yours > 1 - 1e-12) return ["stratum", "These weights never reach consensus.", "The SLEM is 1 or more."];
      return ["muted", "Still above the bound.", "Heavier edges pull the top eigenvalue in, but push the bottom one out."];
    }),
  ];
};
