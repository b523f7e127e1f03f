// Split pasted text into lines of cells.
evoweight.cells = (() => {
  const { Refusal } = evoweight.refusal;

  // As book/paste.md says. With more, the page would be slow to answer a click.
  const MOST_ROWS = 1000;
  const MOST_FEATURES = 20;
  const MOST_CHARACTERS = 2_000_000;

  // A spreadsheet puts a cell with a line break in quotation marks, and doubles those inside it.
  const QUOTED_CELL = /"((?:[^"\t]|"")*)"(?=[\t\n])/y;
  const PLAIN_CELL = /[^\t\n]*/y;

  function matchAt(pattern, text, position) {
    pattern.lastIndex = position;
    return pattern.exec(text);
  }

  // The cells of each line, trimmed, without the empty ones at the line's end.
  function split(pasted) {
    const text = `${pasted.trimEnd()}\n`;
    const lines = [];
    let cells = [];
    let position = 0;
    while (position < text.length) {
      const inQuotes = matchAt(QUOTED_CELL, text, position);
      const [written] = inQuotes ?? matchAt(PLAIN_CELL, text, position);
      const cell = inQuotes ? inQuotes[1].replaceAll('""', '"') : written;
      cells.push(cell.replace(/\s+/g, " ").trim());
      position += written.length;
      if (text[position] === "\n") {
        lines.push(cells.slice(0, cells.findLastIndex(Boolean) + 1));
        cells = [];
      }
      position += 1; // past the tab or the line break
    }
    return lines;
  }

  function checkSize(lines) {
    if (lines.length > 1 + MOST_ROWS) {
      throw new Refusal(`This page takes at most ${MOST_ROWS.toLocaleString("en")} rows.`);
    }
    if (lines.some((cells) => cells.length > 1 + MOST_FEATURES)) {
      throw new Refusal(`This page takes at most ${MOST_FEATURES} features.`);
    }
    if (lines[0].length <= 1) {
      throw new Refusal("Row 1 has a single cell. Copy from a spreadsheet, and start at the headings.");
    }
    if (lines.length === 1) {
      throw new Refusal("There are headings, but no rows beneath them.");
    }
    const tooLong = lines.findIndex((cells) => cells.length > lines[0].length);
    if (tooLong >= 0) {
      throw new Refusal(`Row ${tooLong + 1} has more cells than there are headings.`);
    }
  }

  function readCells(text) {
    if (text.length > MOST_CHARACTERS) throw new Refusal("This is more text than the page takes.");
    const lines = split(text);
    checkSize(lines);
    return lines;
  }

  return { readCells };
})();
