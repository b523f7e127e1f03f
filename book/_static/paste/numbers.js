// Read a cell as a number. 1.200 has two readings, one for each decimal mark.
evoweight.numbers = (() => {
  const MARKS = [".", ","];
  const MOST_CHARACTERS = 36; // more digits than any spreadsheet shows, and far from overflow

  // Digits may be grouped in threes by the mark that is not the decimal one.
  const PATTERNS = {
    ".": /^[-+]?(\d*|[1-9]\d{0,2}(,\d{3})+)(\.\d+)?$/,
    ",": /^[-+]?(\d*|[1-9]\d{0,2}(\.\d{3})+)(,\d+)?$/,
  };

  // The cell's value under a decimal mark, or NaN if it does not fit that mark.
  function read(cell, mark) {
    const text = cell.replace("−", "-");
    if (!/\d/.test(text) || text.length > MOST_CHARACTERS || !PATTERNS[mark].test(text)) return NaN;
    const thousandsMark = mark === "." ? "," : ".";
    return Number(text.replaceAll(thousandsMark, "").replace(mark, "."));
  }

  function fits(cell, mark) {
    return !Number.isNaN(read(cell, mark));
  }

  function isNumber(cell) {
    return MARKS.some((mark) => fits(cell, mark));
  }

  return { MARKS, read, fits, isNumber };
})();
