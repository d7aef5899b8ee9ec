views.BeatTheOptimum = (ui) => {
  const { orders, bound, optimal, first, heaviest } = ui.data;
  let weights, yours;
  let [moved, record] = [orders.length - 1, Infinity]; // a middle weight matters most
  ui.watch(() => {
    weights = ui.get("weights");
    yours = slem(orders, weights);
    record = Math.min(record, yours);
  });

  const symbol = (j) => `w${subscript(j + 1)}`;
  const sliders = optimal.map((_, j) => {
    const { get, set } = entryOf(ui, "weights", j);
    const move = (value) => {
      moved = j;
      set(value);
    };
    const options = { min: 0, max: heaviest, step: 0.001, short: symbol(j) };
    return slider(ui, `Weight ${j + 1}`, { get, set: move }, options);
  });
  const restart = () => {
    record = Infinity;
    ui.set({ weights: first });
  };

  const chain = (width) =>
    drawChain(width, orders, weights, { captions: weights.map((_, j) => [j + 0.5, symbol(j), j === moved ? "plain" : "muted"]) });

  const slice = (width) => {
    const values = [...range(141).map((i) => (heaviest * i) / 140), weights[moved]].sort((a, b) => a - b);
    const points = values.map((value) => [value, slem(orders, weights.map((w, j) => (j === moved ? value : w)))]);
    const reach = Math.max(1, yours) - bound;
    const [floor, ceiling] = [bound - 0.3 * reach, bound + 1.15 * reach];
    return chart(width, {
      across: { name: `${symbol(moved)}, with the other weights held`, domain: [0, heaviest] },
      up: { name: "SLEM", domain: [floor, ceiling] },
      shade: { tone: "optimum", y: [floor, bound], text: "no weights get here" },
      curves: [{ points: [[0, bound], [heaviest, bound]], tone: "optimum" }, { points, tone: "plain" }],
      dots: [["circle", "plain", weights[moved], yours]],
      cursor: weights[moved],
    });
  };

  return [
    row("toolbar", button(ui, "Show the optimum", () => ui.set({ weights: optimal })), button(ui, "Start again", restart)),
    row("pair", row("sliders", sliders), picture(ui, "The chain, with the name of each weight under its edges", chain)),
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
