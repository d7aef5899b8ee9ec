// Show the worker's result. Anything from the visitor's file is inserted as text, never as HTML.
"use strict";

const rcAnswer = (root) => {
  const part = (selector) => root.querySelector(selector);
  const count = (number) => number.toLocaleString("en");

  function fill(element, attributes, children) {
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    element.append(...children);
    return element;
  }
  const html = (tag, attributes, ...children) => fill(document.createElement(tag), attributes, children);
  const svg = (tag, attributes, ...children) =>
    fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

  /** `nodes` are [name, x, y], in a unit square, and `edges` are [index, index, weight]. */
  function draw({ nodes, edges }) {
    const width = part(".rc-drawing").clientWidth;
    const height = Math.min(380, width);
    const labelled = nodes.length <= 35;
    const margin = labelled ? 40 : 10;
    const places = nodes.map(([, x, y]) => [margin + x * (width - 2 * margin), 10 + (1 - y) * (height - 32) + 12]);
    const heaviest = Math.max(1e-12, ...edges.map(([, , weight]) => Math.abs(weight)));
    const lines = edges.map(([u, v, weight]) => {
      const [[x1, y1], [x2, y2]] = [places[u], places[v]];
      const look = {
        "stroke-width": 0.4 + ((labelled ? 5 : 3) * Math.abs(weight)) / heaviest,
        class: weight < -1e-6 ? "rc-negative" : "",
      };
      const title = svg("title", {}, `${nodes[u][0]} – ${nodes[v][0]}: ${weight.toFixed(4)}`);
      return svg("line", { x1, y1, x2, y2, ...look }, title);
    });
    const dots = places.map(([cx, cy], i) =>
      svg("circle", { cx, cy, r: labelled ? 4.5 : 2.5 }, svg("title", {}, nodes[i][0])),
    );
    const short = (letters) => (letters.length > 14 ? [...letters.slice(0, 13), "…"] : letters).join("");
    const labels = labelled ? places.map(([x, y], i) => svg("text", { x, y: y - 9 }, short([...nodes[i][0]]))) : [];
    part("svg").setAttribute("viewBox", `0 0 ${width} ${height}`);
    part("svg").replaceChildren(...lines, ...dots, ...labels);
  }

  function tabulate(rows) {
    const most = Math.max(1, ...rows.map(({ steps }) => steps ?? 0));
    const lines = rows.map(({ name, slem, steps }) => {
      const bar = steps === null ? "" : html("div", { style: `width: ${(100 * steps) / most}%` });
      const cells = [slem, steps === null ? "never" : count(steps), bar].map((cell) => html("td", {}, cell));
      return html("tr", {}, html("th", { scope: "row" }, name), ...cells);
    });
    part("tbody").replaceChildren(...lines);
  }

  /** Let a link download this CSV, or hide the link if there is none. */
  function offer(link, csv) {
    URL.revokeObjectURL(link.href);
    link.hidden = !csv;
    if (csv) link.href = URL.createObjectURL(new Blob([csv], { type: "text/csv" }));
  }

  return {
    hide() {
      root.hidden = true;
    },

    /** An example that was solved during the build says so, and offers nothing that would start a download. */
    solve({ reading, notes, drawing, rows, bound, critical, csv, matrix, aboutMatrix }, { example = false } = {}) {
      root.hidden = false;
      part(".rc-example").hidden = !example;
      part(".rc-widen").hidden = part(".rc-widen-hint").hidden = example;
      part(".rc-reading").textContent = reading;
      part(".rc-notes").replaceChildren(...notes.map((note) => html("li", {}, note)));
      part(".rc-drawing").hidden = !drawing;
      if (drawing) draw(drawing);
      else part("svg").replaceChildren();
      tabulate(rows);
      part(".rc-bound").textContent = bound;
      part(".rc-critical").hidden = !critical;
      part(".rc-critical span").textContent = critical;
      part(".rc-widening").textContent = "";
      offer(part(".rc-csv"), csv);
      offer(part(".rc-matrix"), matrix);
      part(".rc-about-matrix span").textContent = aboutMatrix;
    },

    widen({ verdict, index }) {
      const dot = root.querySelectorAll("circle")[index];
      dot?.classList.add("rc-chosen");
      part(".rc-widening").textContent = verdict + (dot ? " The drawing shows that node as a large dot." : "");
    },
  };
};
