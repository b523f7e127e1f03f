// What the pasted cells are: columns and rows, their names, and which of them start switched off.
evoweight.sheet = (() => {
  const { isYesOrNo, readYesNo } = evoweight.yesNo;

  const FIRST_ROW_OF_BODY = 2; // row 1 holds the headings
  const TOTAL = /^(grand |sub-?)?totals?:?$/i; // the whole label, so Total Wine is a shop
  const NO_NAMES = "none"; // the choice to number the rows; no column has this key

  // A name such as 13" Wren is text, though it begins like a number.
  function isText(cell) {
    return /\p{L}/u.test(cell) && !isYesOrNo(cell);
  }

  function beginsWithWord(cell) {
    return /^\p{L}/u.test(cell) && !isYesOrNo(cell);
  }

  // A column that might hold numbers, such as 16 GB, stays on. Its cells are then refused by name.
  function whyColumnIsOff(filled) {
    if (filled.length === 0) return "is empty";
    if (filled.every(beginsWithWord) && !readYesNo(filled)) return "holds words";
    return "";
  }

  function makeColumn(heading, index, body) {
    const letter = String.fromCharCode("A".charCodeAt(0) + index);
    const filled = body.map((line) => line[index]).filter(Boolean);
    const isMostlyText = filled.filter(isText).length > filled.length / 2;
    const labels = filled.filter((cell) => !TOTAL.test(cell));
    return {
      index,
      letter,
      heading,
      name: heading || `Column ${letter}`,
      isMargin: !heading && filled.length === 0,
      holdsText: isMostlyText && !readYesNo(filled),
      repeats: new Set(labels).size < labels.length,
      whyOff: whyColumnIsOff(filled),
    };
  }

  // A key stays the same when other lines are edited, so that the user's choices outlast an edit.
  function addKeys(items, describe) {
    const counts = new Map();
    for (const item of items) {
      const description = describe(item);
      const count = (counts.get(description) ?? 0) + 1;
      counts.set(description, count);
      item.key = `${count} ${description}`;
    }
  }

  function defaultNames(columns) {
    const ofText = columns.filter((column) => column.holdsText);
    return ofText.find((column) => !column.repeats) ?? ofText[0];
  }

  // Rows are numbered as in a spreadsheet. Empty ones are left out.
  function makeRows(headings, body, names) {
    const rows = [];
    body.forEach((line, i) => {
      if (line.length === 0) return;
      const cells = headings.map((_, index) => line[index] ?? "");
      const label = names ? cells[names.index] : "";
      // With a column of makers before the models, the word Total may stand among the makers.
      const isTotal = TOTAL.test(label || (cells.find(isText) ?? ""));
      const whyOff = isTotal ? "is labelled as a total" : "";
      rows.push({ number: FIRST_ROW_OF_BODY + i, cells, label, whyOff });
    });
    for (const row of rows) row.name = nameOf(row, rows);
    return rows;
  }

  function nameOf(row, rows) {
    if (!row.label) return `Row ${row.number}`;
    const isShared = rows.some((other) => other !== row && other.label === row.label);
    return isShared ? `${row.label} (row ${row.number})` : row.label;
  }

  // `namesKey` is the key of the column that the user chose for the names, if any, or NO_NAMES.
  function readSheet([headings, ...body], namesKey) {
    const allColumns = headings
      .map((heading, index) => makeColumn(heading, index, body))
      .filter((column) => !column.isMargin);
    addKeys(allColumns, (column) => `column ${column.name}`);

    const chosen = allColumns.find((column) => column.key === namesKey);
    const names = namesKey === NO_NAMES ? undefined : (chosen ?? defaultNames(allColumns));
    const columns = allColumns.filter((column) => column !== names);

    const rows = makeRows(headings, body, names);
    addKeys(rows, (row) => `row ${row.cells.filter(isText).join("\t")}`);
    return { allColumns, names, columns, rows };
  }

  return { NO_NAMES, readSheet };
})();
