// The paragraphs below the box: who wins, what was ranked, and what the user should check.
evoweight.messages = (() => {
  const { make } = evoweight.parts;
  const { Refusal, quoted } = evoweight.refusal;
  const { isolated } = evoweight.lines;

  const MOST_NAMED = 4; // rows and columns in one sentence; the lists below have them all

  function warning(...words) {
    return make("p", { class: "warning" }, ...words);
  }

  function counted(count, noun) {
    return count === 1 ? `1 ${noun}` : `${count.toLocaleString("en")} ${noun}s`;
  }

  // Any other error is a fault of the page, and is thrown again.
  function refusal(error) {
    if (!(error instanceof Refusal)) throw error;
    const link = make("a", { href: "your-data.html" }, "The command evoweight rank");
    return warning(`${error.message} `, link, " reads much more than this page does.");
  }

  function winner(rows) {
    if (rows.length > 1) return make("p", { class: "winner" }, `${rows.length} rows tie for first place.`);
    return make("p", { class: "winner" }, isolated(rows[0].name), " ranks first.");
  }

  function whatCounts(columns, rows) {
    return make(
      "p",
      {},
      `Ranked ${counted(rows.length, "row")} by ${counted(columns.length, "column")}. `,
      "Switch off any that should not count, such as an id, an average or an earlier score.",
    );
  }

  function switchedOff(items) {
    const first = items.slice(0, MOST_NAMED);
    const named = first.map((item) => `${quoted(item.name)}, which ${item.whyOff}`);
    if (items.length > first.length) named.push(`and ${items.length - first.length} more`);
    return warning(`Switched off ${named.join("; ")}.`);
  }

  function noCost() {
    return warning("Nothing is ticked as “less is better”, so more counts as better everywhere, even in a price.");
  }

  return { refusal, winner, whatCounts, switchedOff, noCost };
})();
