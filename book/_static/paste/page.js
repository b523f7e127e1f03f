// The page to paste into. It keeps the user's choices, and ranks again after each change.
(() => {
  const { make } = evoweight.parts;
  const { readCells } = evoweight.cells;
  const { NO_NAMES, readSheet } = evoweight.sheet;
  const { findAmbiguous, readNumbers } = evoweight.table;
  const { columnLine, rowLine } = evoweight.lines;
  const { memory, messages } = evoweight;

  const EXAMPLE = [
    "Flat\tRent\tSize\tDistance",
    "Attic\t640\t38\t4.5",
    "Loft\t1150\t82\t1.2",
    "Studio\t720\t31\t0.8",
    "Cottage\t890\t74\t9",
    "",
  ].join("\n");
  const EXAMPLE_COSTS = ["Rent", "Distance"];
  const FEWEST_DECIMALS = 2;
  const MOST_DECIMALS = 6;

  // The user's choices. They are kept by name or key, so that they outlast an edit.
  const earlier = memory.recall() ?? {};
  const costs = new Set(earlier.costs);
  const switches = new Map(earlier.switches);
  const decimalMarks = new Map(earlier.decimalMarks);
  let { namesKey } = earlier;

  // What the text holds, and the line on the page for each of its rows and columns.
  let sheet;
  let lines;

  // A spelling checker may send the text away.
  const input = make("textarea", { id: "ew-cells", rows: 7, wrap: "off", spellcheck: "false", autocomplete: "off" });
  const exampleButton = make("button", { type: "button" }, "Show an example");
  const status = make("div", { class: "status", role: "status" });
  const namesMenu = make("select", { id: "ew-names", autocomplete: "off" });
  const columnList = make("div", { role: "group", "aria-label": "Columns" });
  const rowList = make("div", { role: "list", "aria-label": "Rows, best first" });
  const results = make(
    "div",
    { hidden: "" },
    make("p", { class: "names" }, make("label", { for: "ew-names" }, "Name the rows by"), namesMenu),
    heading("Columns", "weight"),
    columnList,
    heading("Rows", "score"),
    rowList,
  );

  function heading(left, right) {
    return make("p", { class: "heading" }, make("span", {}, left), make("span", {}, right));
  }

  function isOn(item) {
    return switches.get(item.key) ?? !item.whyOff;
  }

  function remember() {
    memory.remember({
      text: input.value,
      costs: [...costs],
      switches: [...switches],
      decimalMarks: [...decimalMarks],
      namesKey,
    });
  }

  function forget() {
    for (const choices of [costs, switches, decimalMarks]) choices.clear();
    namesKey = undefined;
    memory.forget();
  }

  function readInput() {
    const isEmpty = input.value.trim() === "";
    exampleButton.hidden = !isEmpty;
    results.hidden = true;
    status.style.paddingBottom = "";
    for (const part of [status, columnList, rowList]) part.replaceChildren();
    if (isEmpty) {
      forget();
      return;
    }
    remember();
    try {
      sheet = readSheet(readCells(input.value), namesKey);
    } catch (error) {
      status.append(messages.refusal(error));
      return;
    }
    fillNamesMenu();
    makeLines();
    results.hidden = false;
    update();
  }

  function fillNamesMenu() {
    const options = sheet.allColumns.map((column) => make("option", { value: column.key }, column.name));
    namesMenu.replaceChildren(...options, make("option", { value: NO_NAMES }, "their row numbers"));
    namesMenu.value = sheet.names?.key ?? NO_NAMES;
  }

  function makeLines() {
    lines = new Map();
    sheet.columns.forEach((column, position) => {
      const choices = { isOn: isOn(column), isCost: costs.has(column.name), mark: decimalMarks.get(column.key) };
      const line = columnLine(column, position, choices, {
        switched: (on) => choose(switches, column, on),
        answered: (mark) => choose(decimalMarks, column, mark),
        costChanged: (isCost) => chooseCost(column, isCost),
      });
      lines.set(column, line);
      columnList.append(line.element);
    });
    for (const row of sheet.rows) {
      lines.set(row, rowLine(row, isOn(row), (on) => choose(switches, row, on)));
    }
  }

  function choose(choices, item, value) {
    choices.set(item.key, value);
    showChoice(item);
  }

  function chooseCost(column, isCost) {
    if (isCost) costs.add(column.name);
    else costs.delete(column.name);
    showChoice(column);
  }

  function chooseNames() {
    namesKey = namesMenu.value;
    holdStill(namesMenu, readInput);
  }

  // A row is meant to move to its new rank, so it is their list that is held.
  function showChoice(item) {
    remember();
    holdStill(sheet.rows.includes(item) ? rowList : lines.get(item).element, update);
  }

  // The messages above an element grow and shrink, but it must stay under the user's finger.
  function holdStill(element, change) {
    const top = () => element.getBoundingClientRect().top;
    const before = top();
    status.style.paddingBottom = "";
    change();
    scrollBy({ top: top() - before, behavior: "instant" });
    // At the top of the page there is nowhere to scroll to, so leave a gap instead.
    const rise = before - top();
    if (rise > 0) status.style.paddingBottom = `${rise}px`;
  }

  function update() {
    const columns = sheet.columns.filter(isOn);
    const rows = sheet.rows.filter(isOn);
    let ranking;
    try {
      ranking = rank(columns, readNumbers(columns, rows, decimalMarks));
      showStatus(columns, rows, ranking);
    } catch (error) {
      status.replaceChildren(messages.refusal(error));
    }
    showColumns(columns, rows, ranking);
    showRows(columns, rows, ranking);
  }

  function rank(columns, numbers) {
    const lows = columns.map((_, j) => Math.min(...numbers.map((row) => row[j])));
    const highs = columns.map((_, j) => Math.max(...numbers.map((row) => row[j])));
    // Moved up to start at 0, a column with negative values gets min-max scaling, as in the package.
    const shifts = lows.map((low) => Math.min(low, 0));
    const shifted = numbers.map((row) => row.map((value, j) => value - shifts[j]));
    const isCost = columns.map((column) => costs.has(column.name));
    return { ...evoweight.math.rank(shifted, isCost), lows, highs };
  }

  function showStatus(columns, rows, ranking) {
    const winners = rows.filter((_, i) => ranking.ranks[i] === 1);
    const paragraphs = [messages.winner(winners), messages.whatCounts(columns, rows)];
    // What the user switched off needs no warning. What the page switched off does.
    const unconfirmed = [...sheet.columns, ...sheet.rows].filter((item) => item.whyOff && !switches.has(item.key));
    if (unconfirmed.length > 0) paragraphs.push(messages.switchedOff(unconfirmed));
    if (!columns.some((column) => costs.has(column.name))) paragraphs.push(messages.noCost());
    status.replaceChildren(...paragraphs);
  }

  function whyOff(item) {
    return item.whyOff ? `Switched off: it ${item.whyOff}.` : "Switched off.";
  }

  function scalingRemark(low, high) {
    if (low === high) return "It is the same in every row, so it cannot affect the order.";
    if (low < 0) return "It has negative values, so it is scaled from its worst value to its best.";
    return "";
  }

  function showColumns(columns, rows, ranking) {
    for (const column of sheet.columns) {
      if (!isOn(column)) lines.get(column).show({ remark: whyOff(column) });
    }
    columns.forEach((column, j) => {
      lines.get(column).show({
        remark: ranking ? scalingRemark(ranking.lows[j], ranking.highs[j]) : "",
        ambiguousCell: findAmbiguous(column, rows)?.cells[column.index],
        weight: ranking?.weights[j],
      });
    });
  }

  // As few as will show that different scores differ.
  function decimalsFor({ scores, ranks }) {
    for (let decimals = FEWEST_DECIMALS; decimals < MOST_DECIMALS; decimals += 1) {
      const shown = new Set(scores.map((score) => score.toFixed(decimals)));
      if (shown.size >= new Set(ranks).size) return decimals;
    }
    return MOST_DECIMALS;
  }

  // A map from each ranked row to what its line shows.
  function scoredRows(columns, rows, ranking) {
    const positions = columns.map((column) => sheet.columns.indexOf(column));
    const decimals = decimalsFor(ranking);
    const scored = new Map();
    rows.forEach((row, i) => {
      const parts = new Map(positions.map((position, j) => [position, ranking.parts[i][j]]));
      scored.set(row, { rank: ranking.ranks[i], score: ranking.scores[i], parts, decimals });
    });
    return scored;
  }

  function showRows(columns, rows, ranking) {
    const scored = ranking ? scoredRows(columns, rows, ranking) : new Map();
    for (const row of rows) {
      const written = columns.map((column) => row.cells[column.index]).join(" · ");
      lines.get(row).show(written, scored.get(row));
    }
    const off = sheet.rows.filter((row) => !isOn(row));
    for (const row of off) lines.get(row).show(whyOff(row));

    const bestFirst = [...rows];
    if (ranking) bestFirst.sort((one, other) => scored.get(one).rank - scored.get(other).rank);
    reorder([...bestFirst, ...off].map((row) => lines.get(row).element));
  }

  // A line that moves loses the focus. Give it back, and scroll after it only for a keyboard.
  function reorder(elements) {
    const focused = document.activeElement;
    const byKeyboard = focused.matches(":focus-visible");
    rowList.replaceChildren(...elements);
    if (rowList.contains(focused)) focused.focus({ preventScroll: !byKeyboard });
  }

  input.addEventListener("input", readInput);
  input.addEventListener("paste", () => decimalMarks.clear()); // other cells may have another mark
  namesMenu.addEventListener("change", chooseNames);
  exampleButton.addEventListener("click", () => {
    input.value = EXAMPLE;
    for (const name of EXAMPLE_COSTS) costs.add(name);
    readInput();
    input.focus();
  });
  const label = make("label", { for: "ew-cells", class: "heading" }, "Paste your cells here");
  document.getElementById("ew-paste").replaceChildren(label, input, exampleButton, status, results);
  input.value = earlier.text ?? "";
  readInput();
})();
