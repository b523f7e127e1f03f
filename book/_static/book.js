// A formula or code that is wider than the screen scrolls by itself, so a keyboard must be able to reach it.
addEventListener("DOMContentLoaded", () => {
  for (const box of document.querySelectorAll("div.math, div.cell_input pre")) box.tabIndex = 0;
});

// Phones hide their scroll bars, so say when a table or a formula goes on to the right.
addEventListener("load", async () => {
  await window.MathJax?.startup?.promise;
  const watcher = new ResizeObserver((changes) =>
    requestAnimationFrame(() => {
      for (const { target } of changes) {
        target.classList.toggle("ew-scrolls", target.scrollWidth > target.clientWidth + 2);
      }
    }),
  );
  const wide = "div.ew-table, div.math, .pst-scrollable-table-container";
  for (const box of document.querySelectorAll(wide)) watcher.observe(box);
});

// On a phone the menus are dialogs, which the theme leaves open over the section that a link leads to.
addEventListener("click", ({ target }) => {
  target.closest("dialog a[href]")?.closest("dialog").close();
});
