views.BranchCores = (ui) => {
  const { branches } = ui.data;
  let orders, cores, now, stratum;
  ui.watch(() => {
    ({ orders, cores } = branches[chainName(ui.get("orders"))]);
    now = cores[ui.get("core")];
    stratum = 1 - 2 / (Math.max(...orders) + 1);
  });

  const branch = {
    get: () => chainName(orders),
    // If the paper's claim fails for this branch on some core, switch to that core, so that the reader sees it.
    set(name) {
      const failing = Object.keys(cores).find((core) => !branches[name].cores[core].holds);
      ui.set({ orders: branches[name].orders, core: failing ?? ui.get("core") });
    },
  };

  return [
    tabs(ui, "Branch", branch, Object.keys(branches).map((name) => [name, `Branch ${name}`])),
    tabs(ui, "Core", parameter(ui, "core"), names(cores)),
    picture(ui, "The branch, the bridge and the core, with the solver's weights underneath", (width) => {
      const chain = chainNodes(orders);
      const tone = ({ rhombus }, i) => (i >= chain.length ? "muted" : !now.holds && orders[rhombus] === Math.max(...orders) ? "stratum" : "plain");
      return drawNetwork(width, {
        nodes: [...chain, ...now.places.map(([x, y]) => ({ x, y, room: 0.4, shape: "circle" }))],
        links: now.links,
        span: Math.max(...Object.values(cores).flatMap(({ places }) => places.map(([x]) => x))),
        captions: [...weightCaptions(now.weights), [now.weights.length + 0.7, fixed(now.bridge, 3), "muted"]],
        tone,
      });
    }),
    legend(["ring", "plain", "the branch"], ["circle", "muted", "the core"]),
    readout(ui, () => [
      ["SLEM, all weights free", fixed(now.free, 6), "optimum"],
      ["SLEM, paper's weights on the branch", fixed(now.fixed, 6), "quotient"],
      ["Largest stratum eigenvalue", Math.max(...orders) > 1 ? fixed(stratum, 6) : "none", "stratum"],
      ["Weight of the bridge", fixed(now.bridge, 3)],
    ]),
    verdict(ui, () => {
      const fixing = `Fixing the branch at the paper's weights ${orders.map((n) => `1/${n + 1}`).join(", ")}`;
      return now.holds
        ? ["quotient", "The branch keeps its weights.", `${fixing} does not raise the SLEM, because no stratum eigenvalue exceeds the optimal SLEM.`]
        : ["stratum", "The branch needs other weights.", `${fixing} raises the SLEM to the largest stratum eigenvalue. On a core that is slow enough, the optimal SLEM is above that eigenvalue, and the paper's weights are optimal again.`];
    }),
  ];
};
views.BranchCores.canShow = ({ orders }, { branches }) => chainName(orders) in branches;
