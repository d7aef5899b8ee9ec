"""Print the built site as one PDF, with Chromium: `make pdf`."""

import argparse
import sys
from pathlib import Path

from chromium import find_chromium, launch
from pages import PAGES, ROOT
from playwright.sync_api import sync_playwright

FOOTER = '<div style="font-size: 9px; width: 100%; text-align: center"><span class="pageNumber"></span></div>'

# Runs in the front page, which lends its styles and its MathJax to all the others.
GATHER = """async (pages) => {
  const contents = document.createElement("ol");
  const chapters = pages.map(([name, html]) => {
    const chapter = document.createElement("div");
    chapter.className = "chapter";
    chapter.id = name;
    chapter.append(...new DOMParser().parseFromString(html, "text/html").querySelector("article").children);
    for (const element of chapter.querySelectorAll("script, .headerlink")) element.remove();
    for (const element of chapter.querySelectorAll("[id]")) element.id = `${name}--${element.id}`;
    for (const element of chapter.querySelectorAll("details")) {
      // Solutions are printed under their exercise. Folded imports and layout code are left out.
      if (element.querySelector("summary").textContent.includes("solution")) element.open = true;
      else element.remove();
    }
    for (const link of chapter.querySelectorAll("a[href]:not([href^=http])")) {
      const target = link.getAttribute("href").match(/^(?:([\\w-]+)\\.html)?(?:#(.*))?$/);
      if (target) link.href = `#${target[1] ?? name}${target[2] ? "--" + target[2] : ""}`;
      else link.removeAttribute("href");
    }
    const entry = Object.assign(document.createElement("a"), { href: `#${name}` });
    entry.textContent = chapter.querySelector("h1").textContent;
    contents.appendChild(document.createElement("li")).append(entry);
    return chapter;
  });
  chapters[0].classList.remove("chapter");
  chapters[0].append(Object.assign(document.createElement("h2"), { textContent: "Contents" }), contents);
  const article = document.createElement("article");
  article.className = "bd-article bd-content";
  article.append(...chapters);
  await MathJax.startup.promise;
  document.title = chapters[0].querySelector("h1").textContent;
  document.body.replaceChildren(article);
  await MathJax.typesetPromise([article]);
  await Promise.all([...document.images].map((image) => ((image.loading = "eager"), image.decode())));
  await document.fonts.ready;
}"""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("site", nargs="?", type=Path, default=ROOT / "_build/html")
    parser.add_argument("pdf", nargs="?", type=Path, default=ROOT / "_build/pdf/book.pdf")
    parser.add_argument("--check", action="store_true", help="only look for Chromium")
    args = parser.parse_args()
    if not find_chromium():
        sys.exit(
            "The PDF needs Chromium. Install the system package (on Debian: apt-get install chromium), "
            "or set CHROMIUM to the path of Chrome."
        )
    if args.check:
        return
    folder = args.site.resolve() / "book"
    pages = [(page.stem, (folder / f"{page.stem}.html").read_text(encoding="utf-8")) for page in PAGES]
    with sync_playwright() as playwright:
        tab = launch(playwright).new_page(color_scheme="light")
        tab.emulate_media(media="print")
        tab.goto((folder / "index.html").as_uri())
        tab.evaluate(GATHER, pages)
        pdf = tab.pdf(
            format="A4",
            margin=dict.fromkeys(("top", "right", "bottom", "left"), "20mm"),  # type: ignore[arg-type]
            display_header_footer=True,
            header_template="<span></span>",
            footer_template=FOOTER,
            print_background=True,
            outline=True,
            tagged=True,
        )
    args.pdf.parent.mkdir(parents=True, exist_ok=True)
    args.pdf.write_bytes(pdf)
    print("Wrote", args.pdf)


if __name__ == "__main__":
    main()
