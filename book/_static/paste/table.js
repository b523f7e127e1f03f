// Turn the rows and columns that are switched on into numbers. What is unclear is refused.
evoweight.table = (() => {
  const { Refusal, quoted } = evoweight.refusal;
  const { MARKS, read, fits, isNumber } = evoweight.numbers;
  const { isYesOrNo, readYesNo } = evoweight.yesNo;

  const YEAR = /^(19|20)\d\d$/; // the only number that is taken for a heading

  function cellsOf(column, rows) {
    return rows.map((row) => row.cells[column.index]);
  }

  function describeCell(row, column) {
    const cell = row.cells[column.index];
    const where = `Cell ${column.letter}${row.number} (${quoted(row.name)}, ${quoted(column.name)})`;
    return cell ? `${where} holds ${quoted(cell)}` : `${where} is empty`;
  }

  function fittingMarks(column, rows) {
    const cells = cellsOf(column, rows);
    return MARKS.filter((mark) => cells.every((cell) => fits(cell, mark)));
  }

  // A row with a cell such as 1.200, if nothing in the column shows which mark is the decimal one.
  function findAmbiguous(column, rows) {
    if (fittingMarks(column, rows).length < MARKS.length) return undefined;
    return rows.find((row) => /[.,]/.test(row.cells[column.index]));
  }

  function findRepeat(items) {
    const names = items.map((item) => item.name);
    return items.find((item, i) => names.indexOf(item.name) < i);
  }

  function checkNames(columns, rows) {
    if (columns.length === 0) throw new Refusal("No column is switched on, so there is nothing to rank by.");
    if (rows.length === 0) throw new Refusal("No row is switched on, so there is nothing to rank.");
    const numeric = columns.find(({ heading }) => isNumber(heading) && !YEAR.test(heading));
    if (numeric) {
      throw new Refusal(`Cell ${numeric.letter}1 is a number, but row 1 must hold the headings.`);
    }
    const column = findRepeat(columns);
    if (column) {
      throw new Refusal(`Cell ${column.letter}1 repeats the heading ${quoted(column.name)}. Rename it, or switch it off.`);
    }
  }

  function checkNumbers(column, rows) {
    const others = rows.filter((row) => !isNumber(row.cells[column.index]));
    if (others.length === 0) return;
    // In a column of yes, no and maybe, it is the maybe that needs correcting.
    const odd = others.find((row) => !isYesOrNo(row.cells[column.index])) ?? others[0];
    throw new Refusal(`${describeCell(odd, column)}, but a column must hold either plain numbers, or yes and no. Correct it, or switch off its row or its column.`);
  }

  // `answer` is the decimal mark that the user chose for this column, if any.
  function decimalMark(column, rows, answer) {
    const marks = fittingMarks(column, rows);
    if (marks.length === 0) {
      const [comma, point] = MARKS.map((mark) => rows.find((row) => !fits(row.cells[column.index], mark)));
      const other = `cell ${column.letter}${point.number} ${quoted(point.cells[column.index])}`;
      throw new Refusal(`${describeCell(comma, column)}, and ${other}. Keep to one decimal mark in a column.`);
    }
    const ambiguous = findAmbiguous(column, rows);
    if (!ambiguous) return marks[0];
    if (answer) return answer;
    const [one, other] = MARKS.map((mark) => read(ambiguous.cells[column.index], mark));
    throw new Refusal(`${describeCell(ambiguous, column)}, which may be ${one} or ${other}. Choose below.`);
  }

  function readColumn(column, rows, answer) {
    const cells = cellsOf(column, rows);
    const yesOrNo = readYesNo(cells);
    if (yesOrNo) return yesOrNo;
    checkNumbers(column, rows);
    const mark = decimalMark(column, rows, answer);
    return cells.map((cell) => read(cell, mark));
  }

  // The numbers of each row. `answers` maps a column's key to the decimal mark that the user chose.
  function readNumbers(columns, rows, answers) {
    checkNames(columns, rows);
    const byColumn = columns.map((column) => readColumn(column, rows, answers.get(column.key)));
    return rows.map((_, i) => byColumn.map((values) => values[i]));
  }

  return { findAmbiguous, readNumbers };
})();
