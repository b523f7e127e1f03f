// Read a column of yes and no as 1 and 0. The words are those that the command knows.
evoweight.yesNo = (() => {
  const YES = ["yes", "true", "ja", "wahr", "oui", "vrai", "sí", "sì", "✓", "✔"];
  const NO = ["no", "false", "nein", "falsch", "non", "faux", "✗", "✘"];

  // Beside the words, a column may hold the digits 1 and 0, or else first letters.
  const SPELLINGS = [
    { yes: [...YES, "1"], no: [...NO, "0"] },
    { yes: [...YES, "y", "j"], no: [...NO, "n"] },
  ];

  function isYesOrNo(cell) {
    return [...YES, ...NO].includes(cell.toLowerCase());
  }

  // The value of each cell, or undefined unless they all say yes or no.
  function readYesNo(cells) {
    const words = cells.map((cell) => cell.toLowerCase());
    for (const { yes, no } of SPELLINGS) {
      const allFit = words.every((word) => yes.includes(word) || no.includes(word));
      if (allFit) return words.map((word) => (yes.includes(word) ? 1 : 0));
    }
    return undefined;
  }

  return { isYesOrNo, readYesNo };
})();
