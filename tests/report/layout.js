// Lists what is wrong with each framed page, as the browser has laid it out.

function overlap(a, b) {
  // A text's box includes leading, which may touch its neighbour's.
  return a.left < b.right && b.left < a.right && a.top + 2 < b.bottom && b.top + 2 < a.bottom;
}

function faultsOf(frame) {
  const page = frame.contentDocument;
  const faults = [];
  for (const details of page.querySelectorAll("details")) details.open = true;
  if (!page.querySelector("h1")) faults.push("did not load");
  if (page.querySelector("script, img")) faults.push("a name became an element");
  if (page.documentElement.scrollWidth > frame.clientWidth) faults.push("scrolls sideways");
  for (const table of page.querySelectorAll(".scroll")) {
    if (table.scrollWidth > table.clientWidth + 1) faults.push("a table is cut off");
  }
  for (const drawing of page.querySelectorAll(".plot, .map")) {
    const edge = drawing.closest(".map, .card").getBoundingClientRect();
    const texts = [...drawing.querySelectorAll("text")]
      .map((text) => ({ words: text.textContent, box: text.getBoundingClientRect() }))
      .filter(({ box }) => box.width > 0);
    if (texts.length === 0) faults.push("a drawing has no labels");
    texts.forEach(({ words, box }, index) => {
      if (box.height < 10) faults.push(`too small: ${words}`);
      if (box.left < edge.left || box.right > edge.right) faults.push(`cut off: ${words}`);
      for (const other of texts.slice(0, index)) {
        if (overlap(box, other.box)) faults.push(`${words} overlaps ${other.words}`);
      }
    });
  }
  return faults;
}

addEventListener("load", () => {
  const found = {};
  for (const frame of document.querySelectorAll("iframe")) {
    for (const width of [320, 390, 768, 1000]) {
      frame.width = width;
      found[`${frame.name} at ${width}`] = faultsOf(frame);
    }
  }
  document.body.textContent = JSON.stringify(found);
});
