// A search result's snippet needs a fetch, which a page opened from disk is not allowed to make.
if (location.protocol === "file:") DOCUMENTATION_OPTIONS.SHOW_SEARCH_SUMMARY = false;

// Put first the place that a query names, such as "(22)" or "Fig. 2", since Sphinx ignores numbers. Put the API page last,
// and pages with equal scores in reading order. paper_map.py writes BOOK. The listener is on the document, so that it runs
// before Sphinx's own, which starts the search.
document.addEventListener("DOMContentLoaded", () => {
  if (typeof Search === "undefined") return;

  Scorer.score = ([page, , , , score]) => score - (page === "book/api" ? 1000 : BOOK.pages.indexOf(page) / 100);

  // "Eq. (5-a)" and "5a" have the same key, and so do "Figure 2" and "Fig.2".
  const key = (name) => name.toLowerCase().replace(/^\W*(equation|eqn?\b)/, "").replace("figure", "fig").replace(/\W/g, "");
  function placesNamed(query) {
    const wanted = key(query);
    // Failing that, (17-b) is a part of (17), (12) begins at (12-a), and Section II begins at II-A.
    const spellings = [wanted, wanted.replace(/(?<=\d)[a-d]$/, ""), `${wanted}a`];
    const found = spellings.map((spelling) => BOOK.places.filter(([name]) => key(name) === spelling));
    return found.find((places) => places.length) ?? [];
  }

  const search = Search._performSearch;
  Search._performSearch = (query, ...terms) => {
    const named = placesNamed(query).map(([, page, anchor, title]) => [page, title, anchor && `#${anchor}`, null, 100]);
    const isNamed = ([page, , anchor]) => named.some((place) => place[0] === page && place[2] === anchor);
    // Sphinx shows the last result first.
    return [...search(query, ...terms).filter((result) => !isNamed(result)), ...named.reverse()];
  };
});

// Typeset the formulas in the snippets of search results, which Sphinx would show as LaTeX.
addEventListener("DOMContentLoaded", () => {
  if (typeof Search === "undefined") return;

  const FIRST = 0xe000; // each formula becomes one private-use character, so that a snippet cannot split it
  const summarise = Search.makeSearchSummary;
  let typeset = Promise.resolve();
  Search.makeSearchSummary = (html, keywords, anchor) => {
    const page = new DOMParser().parseFromString(html, "text/html");
    if (anchor && !page.getElementById(anchor.slice(1))?.matches("section, dt, div.box")) return new Text(); // a formula or a figure
    for (const extra of page.querySelectorAll(".onlyprint, .d-print-none, .viewcode-link, summary")) extra.remove();
    for (const display of page.querySelectorAll("div.math")) display.replaceWith(" … ");
    const formulas = [...page.querySelectorAll("span.math")];
    formulas.forEach((formula, i) => formula.replaceWith(String.fromCharCode(FIRST + i)));
    const snippet = summarise(page.documentElement.outerHTML, keywords, anchor);
    if (!snippet) return snippet;
    const pieces = snippet.textContent.split(/([\ue000-\uf8ff])/);
    snippet.replaceChildren(
      ...pieces.map((piece, i) => (i % 2 ? (formulas[piece.charCodeAt(0) - FIRST]?.cloneNode(true) ?? "") : piece)),
    );
    typeset = Promise.allSettled([typeset, MathJax.startup?.promise]).then(() => MathJax.typesetPromise([snippet]));
    return snippet;
  };
});
