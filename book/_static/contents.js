// Mark the section that is being read in the page's Contents. The theme does so only when a heading passes through
// the top 30% of the window, so it misses every jump, and is one section late when the reader scrolls up.
(() => {
  const links = [...document.querySelectorAll("#pst-page-toc-nav a[href^='#']")];
  const top = (link) => document.getElementById(decodeURIComponent(link.hash.slice(1)))?.getBoundingClientRect().top;
  const isInView = (link) => top(link) >= 0 && top(link) < innerHeight;

  function mark() {
    // A section that the reader has asked for may be short, or too near the end of the page to reach the top.
    const atEnd = scrollY + innerHeight >= document.documentElement.scrollHeight - 1;
    const asked = links.find((link) => link.hash === location.hash && isInView(link));
    const passed = links.findLast((link) => top(link) < 0.3 * innerHeight);
    const current = asked && (atEnd || top(asked) < 0.3 * innerHeight) ? asked : passed;
    for (const link of links) {
      link.classList.toggle("active", link === current);
      link.ariaCurrent = link === current ? "true" : null;
      link.parentElement.classList.toggle("active", link.parentElement.contains(current));
    }
  }

  // The delay lets the theme make its own choice first.
  let timer;
  addEventListener("scroll", () => (timer ??= setTimeout(() => ((timer = null), mark()), 100)));
})();
