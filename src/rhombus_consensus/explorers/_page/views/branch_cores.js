views.BranchCores = (ui) => {
  const { orders, cores } = ui.data;
  const now = () => cores[ui.get("core")];
  const branch = chainNodes(orders);
  const span = Math.max(...Object.values(cores).flatMap(({ places }) => places.map(([x]) => x)));

  return [
    tabs(ui, "Core", parameter(ui, "core"), names(cores)),
    picture(ui, "The branch, the bridge and the core, with the solver's weights underneath", (width) => {
      const { places, links, weights, bridge } = now();
      return drawNetwork(width, {
        nodes: [...branch, ...places.map(([x, y]) => ({ x, y, room: 0.4, shape: "circle" }))],
        links,
        span,
        captions: [...weightCaptions(weights), [weights.length + 0.7, fixed(bridge, 3), "muted"]],
        tone: (_, i) => (i < branch.length ? "plain" : "muted"),
      });
    }),
    legend(["ring", "plain", "the branch"], ["circle", "muted", "the core"]),
    readout(ui, () => [
      ["SLEM, every weight free", fixed(now().free, 6), "optimum"],
      ["SLEM, paper's branch", fixed(now().pinned, 6), "quotient"],
      ["Weight of the bridge", fixed(now().bridge, 3)],
    ]),
    verdict(ui, () => {
      const fractions = orders.map((n) => `1/${n + 1}`).join(", ");
      return now().holds
        ? ["optimum", "The branch keeps its weights.", `Holding it at the paper's ${fractions} costs nothing: the two SLEMs agree.`]
        : ["stratum", "The branch needs other weights.", `Holding it at the paper's ${fractions} raises the SLEM.`];
    }),
  ];
};
