views.ConsensusPlayer = (ui) => {
  const { orders, steps, paper, rules, starts } = ui.data;
  const nodes = chainNodes(orders);
  const step = parameter(ui, "step");

  /** Each node's distance from the average at every step, and the norm of those, relative to the start. */
  const run = (side) => {
    const start = starts[ui.get("start")].values;
    const mean = sum(start) / start.length;
    const offsets = iterate(side.links, start, steps).map((values) => values.map((value) => value - mean));
    const errors = offsets.map((values) => Math.hypot(...values) / Math.hypot(...offsets[0]));
    return { ...side, offsets, errors };
  };
  let sides;
  ui.watch(() => {
    sides = [
      { ...run(paper), tone: "quotient", shape: "line", dot: "circle" },
      { ...run(rules[ui.get("rule")]), tone: "muted", shape: "dashed", dot: "square" },
    ];
  });

  let timer = null;
  const pause = () => {
    clearInterval(timer);
    timer = null;
    play.textContent = "Play";
  };
  const advance = () => {
    step.set(Math.min(step.get() + 1, steps));
    if (step.get() === steps) pause();
  };
  const play = button(ui, "Play", () => {
    if (timer !== null) return pause();
    if (step.get() === steps) step.set(0);
    timer = setInterval(advance, 120);
    play.textContent = "Pause";
  });
  play.classList.add("rc-play");
  ui.onClose(pause);
  const scrub = (value) => {
    pause();
    step.set(value);
  };

  const network = (index) =>
    picture(ui, `The value at each node under ${index ? "the rule of thumb" : "the paper's weights"}`, (width) => {
      const { name, tone, links, offsets } = sides[index];
      const widest = Math.max(...offsets[0].map(Math.abs));
      const paint = (i) => {
        const offset = offsets[step.get()][i] / widest;
        // The square root keeps the last of the disagreement visible.
        const strength = 100 * Math.sqrt(Math.min(1, Math.abs(offset)));
        return `color-mix(in srgb, var(--rc-${offset > 0 ? "above" : "below"}) ${strength.toFixed(1)}%, var(--rc-paper))`;
      };
      return drawNetwork(width, { nodes, links, paint, size: 10, captions: [[orders.length, name, tone]] });
    });

  const errorChart = (width) => {
    const exponent = (error) => Math.log10(Math.max(error, 1e-300));
    const decades = clamp(Math.ceil(-Math.min(...sides.map(({ errors }) => exponent(errors[steps])))), 1, 12);
    const ticks = range(decades + 1).filter((k) => decades <= 6 || k % 2 === 0);
    return chart(width, {
      across: { name: "step t", domain: [0, steps] },
      up: { name: "error, relative to the start", domain: [-decades, 0], ticks: ticks.map((k) => [-k, k ? `10⁻${respell(k, "⁰¹²³⁴⁵⁶⁷⁸⁹")}` : "1"]) },
      curves: sides.map(({ errors, tone, shape }) => ({ points: errors.map((error, t) => [t, exponent(error)]), tone, shape })),
      dots: sides.map(({ errors, tone, dot }) => [dot, tone, step.get(), exponent(errors[step.get()])]),
      cursor: step.get(),
    });
  };

  const small = (error) => {
    if (error < 1e-12) return "< 1e−12"; // what is left is rounding
    return error < 1e-3 ? minus(error.toExponential(1)) : fixed(error);
  };
  return [
    row(
      "toolbar",
      play,
      button(ui, "Rewind", () => scrub(0)),
      menu(ui, "Rule of thumb", parameter(ui, "rule"), names(rules)),
      menu(ui, "Start", parameter(ui, "start"), names(starts)),
    ),
    row("sliders", slider(ui, "Step", { get: step.get, set: scrub }, { min: 0, max: steps })),
    row("pair", network(0), network(1)),
    legend(["circle", "above", "above the average"], ["circle", "below", "below it"], ["ring", "muted", "at it"]),
    picture(ui, "The error at each step, for both sets of weights", errorChart),
    legend(["line", "quotient", "the paper's weights"], ["dashed", "muted", "the rule of thumb"]),
    readout(ui, () => [
      ["Error, paper", small(sides[0].errors[step.get()]), "quotient"],
      [`Error, ${sides[1].name}`, small(sides[1].errors[step.get()])],
      ["SLEM, paper", fixed(sides[0].slem), "quotient"],
      [`SLEM, ${sides[1].name}`, fixed(sides[1].slem)],
    ]),
    verdict(ui, () => {
      const [ours, theirs] = sides.map(({ needs }) => needs);
      const rival = theirs === null ? "never get there" : `take ${theirs}`;
      const headline = theirs === null || ours < theirs ? "The paper's weights win." : ours > theirs ? "The rule of thumb wins." : "A tie.";
      const detail = `To shrink the worst error a millionfold, the paper's weights take ${ours} steps. ${sides[1].name} weights ${rival}.`;
      return ["quotient", headline, detail];
    }),
  ];
};
