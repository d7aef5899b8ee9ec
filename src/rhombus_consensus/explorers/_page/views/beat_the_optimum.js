views.BeatTheOptimum = (ui) => {
  const { orders, bound, optimal, initial, maxWeight, tolerance, digits } = ui.data;
  let weights, yours, pair, slowRhombus;
  let [moved, bestSoFar] = [orders.length - 1, Infinity]; // the chart opens on a middle weight, which has the most effect
  ui.watch(() => {
    weights = ui.get("weights");
    yours = slem(orders, weights);
    bestSoFar = Math.min(bestSoFar, yours);
    pair = modes(orders, weights);
    slowRhombus = strata(orders, weights).findIndex(([value, multiplicity]) => multiplicity > 0 && value > yours - TIE);
  });

  const symbol = (j) => `w${subscript(j + 1)}`;
  const sliders = optimal.map((_, j) => {
    const { get, set } = entryOf(ui, "weights", j);
    const move = (value) => {
      moved = j;
      set(value);
    };
    const options = { min: 0, max: maxWeight, step: 10 ** -digits, short: symbol(j) };
    return slider(ui, `Weight ${j + 1}`, { get, set: move }, options);
  });
  const restart = () => {
    bestSoFar = Infinity;
    ui.set({ weights: initial });
  };

  const proof = (width) => {
    const captions = weights.map((_, j) => [j + 0.5, symbol(j), j === moved ? "name rc-plain" : "muted"]);
    const drawing = drawModes(width, orders, weights, pair, { captions, marked: slowRhombus });
    const pick = (x) => {
      moved = clamp(Math.floor(drawing.column(x)), 0, weights.length - 1);
      ui.set({});
    };
    return { ...drawing, grab: () => pick };
  };

  /** What the modes and their bars show. */
  const reading = () => {
    const { slow, oscillating } = pair;
    if (weights.includes(0)) {
      const repeats = slow.repeats || oscillating.repeats ? " Where an eigenvalue repeats, one of its modes is drawn." : "";
      return `A weight of 0 splits the chain, so the slow mode is constant on each part and never shrinks.${repeats}`;
    }
    if (slowRhombus >= 0) return `The stratum eigenvalue of rhombus ${slowRhombus + 1} is the SLEM. Its eigenvectors differ among the inner nodes, so the two modes do not show them.`;
    if (slow.bars.some((bar, j) => Math.abs(bar - oscillating.bars[j]) > 0.02 * bar)) return "The bars do not match.";
    const excess = slow.value + oscillating.value;
    if (Math.abs(excess) < 0.002) return "The bars match, and the two eigenvalues are opposite.";
    return `The bars match, but the two eigenvalues are not opposite: ${excess > 0 ? "raise" : "lower"} all the weights by one factor.`;
  };
  const caption = row("caption");
  ui.watch(() => (caption.textContent = reading()));

  const slice = (width) => {
    const values = [...range(141).map((i) => (maxWeight * i) / 140), weights[moved]].sort((a, b) => a - b);
    const points = values.map((value) => [value, slem(orders, weights.map((w, j) => (j === moved ? value : w)))]);
    const span = Math.max(1, yours) - bound;
    const [bottom, top] = [bound - 0.3 * span, bound + 1.15 * span];
    return chart(width, {
      xAxis: { name: `${symbol(moved)}, with the other weights fixed`, domain: [0, maxWeight] },
      yAxis: { name: "SLEM", domain: [bottom, top] },
      shade: { tone: "optimum", y: [bottom, bound], text: "no weights reach this region" },
      curves: [{ points: [[0, bound], [maxWeight, bound]], tone: "optimum" }, { points, tone: "plain" }],
      dots: [["circle", "plain", weights[moved], yours]],
      cursor: weights[moved],
      height: 300,
      choose: (value) => entryOf(ui, "weights", moved).set(+value.toFixed(digits)),
    });
  };

  /**
   * Name the weight that is furthest from its optimal value. Minimising the SLEM over one weight at a time
   * stops short of the optimum, so the chart alone would mislead the reader.
   */
  const hint = () => {
    const errors = weights.map((weight, j) => +optimal[j].toFixed(digits) - weight);
    const worst = errors.reduce((far, error, j) => (Math.abs(error) > Math.abs(errors[far]) ? j : far), 0);
    const amount = Math.abs(errors[worst]) < 0.0099 ? "by less than 0.01" : `to about ${fixed(optimal[worst], 2)}`;
    const advice = `Hint: ${errors[worst] > 0 ? "raise" : "lower"} ${symbol(worst)} ${amount}.`;
    return `${advice} The lowest point of the chart may be elsewhere: the chart changes one weight, but the weights must move together.`;
  };

  const outcome = verdict(ui, () => {
    const gap = yours - bound;
    if (gap < 5e-7) return ["optimum", "You have reached the bound.", "The gap is zero, which proves that these weights are optimal."];
    if (gap < tolerance) return ["optimum", "You have almost exactly reached the bound.", "No weights could save even 0.1% of your steps."];
    if (yours > 1 - 1e-12) return ["muted", "These weights never reach consensus.", hint()];
    return ["muted", gap < (1 - bound) / 5 ? "Close to the bound." : "Still above the bound.", hint()];
  });

  return [
    row("toolbar", button(ui, "Show the optimum", () => ui.set({ weights: optimal })), button(ui, "Start again", restart)),
    row("sliders", sliders),
    row(
      "pair rc-answer-first",
      html("div", {}, picture(ui, "The chain, its slow and its oscillating mode, and a pair of bars for each weight", proof), caption),
      html("div", {}, picture(ui, "The SLEM as the weight last moved varies, above the lower bound", slice), legend(["line", "plain", "your SLEM"], ["line", "optimum", "the lower bound"])),
    ),
    outcome,
    spectrum(ui, () => ({ quotient: quotientSpectrum(orders, weights), strata: strata(orders, weights), slem: yours, bound })),
    readout(ui, () => [
      ["Your SLEM", fixed(yours, 6)],
      ["Lower bound", fixed(bound, 6), "optimum"],
      ["Gap", fixed(yours - bound, 6)],
      ["Your best", fixed(bestSoFar, 6)],
    ]),
  ];
};
views.BeatTheOptimum.canShow = ({ orders, weights }, data) => String(orders) === String(data.orders) && weights.length === 2 * orders.length;
