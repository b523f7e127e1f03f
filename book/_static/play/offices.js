// The front page: switch offices and features on and off.
(() => {
  const { make, write, onInput, mount } = evoweight.parts;
  const { index: names, columns, data } = evoweight.data.offices;
  const box = (name) => make("input", { type: "checkbox", checked: "", name, "aria-label": name });
  const number = (kind) => make("span", { class: `number ${kind}` });
  const fill = (j) => make("i", { class: `fill-${j}` });

  const features = columns.map((name, j) => {
    const [input, bar, weight] = [box(name), fill(j), number("weight")];
    const track = make("span", { class: "bar" }, bar);
    const row = make("label", { class: "line" }, input, make("span", {}, name), track, weight);
    return { j, name, input, bar, weight, row };
  });
  const offices = data.map((values, i) => {
    const name = `Office ${i + 1}`;
    const [input, bars, score, rank] = [box(name), columns.map((_, j) => fill(j)), number("score"), number("rank")];
    const title = `${names[i]}: ${columns.map((column, j) => `${column} ${values[j]}`).join(", ")}`;
    const cells = [input, make("span", {}, name), make("span", { class: "bar" }, ...bars), score, rank];
    const row = make("label", { class: "line", title, "data-office": i + 1 }, ...cells);
    return { name, values, input, bars, score, rank, row };
  });
  const list = make("div", {}, ...offices.map((office) => office.row));
  const status = make("p", { class: "status", role: "status" });
  const remark = make("p", { class: "remark", role: "status" });
  const reset = make("button", { type: "button" }, "Switch all on");

  function update() {
    const [used, listed] = [features, offices].map((all) => all.filter((x) => x.input.checked));
    const rows = listed.map((office) => used.map(({ j }) => office.values[j]));
    const any = used.length > 0 && listed.length > 0;
    const result = any ? evoweight.math.rank(rows, used.map(({ name }) => name === "Rent")) : {};
    for (const feature of features) {
      const weight = result.weights?.[used.indexOf(feature)];
      write(feature.weight, weight);
      feature.bar.style.width = `${100 * (weight ?? 0)}%`;
    }
    for (const office of offices) {
      const i = listed.indexOf(office);
      office.place = result.ranks?.[i];
      write(office.score, result.scores?.[i]);
      write(office.rank, office.place, 0);
      office.bars.forEach((bar, j) => {
        bar.style.width = `${100 * (result.parts?.[i]?.[used.indexOf(features[j])] ?? 0)}%`;
      });
    }
    const constant = used.filter((_, k) => any && rows.every((row) => row[k] === rows[0][k]));
    remark.textContent = constant.length
      ? `No difference is left in ${constant.map(({ name }) => name).join(", ")}. Such a feature ` +
        "still gets a weight, but it adds the same to every score, so it cannot affect the order."
      : "";
    const winners = offices.filter((office) => office.place === 1).map((office) => office.name);
    status.textContent = any ? `First: ${winners.join(", ")}.` : "Switch on a feature and an office.";
    if (any) reorder(listed.sort((one, other) => one.place - other.place));
  }

  // An office that is switched off stays where it is, under the reader's finger.
  function reorder(ranked) {
    const before = new Map([...list.children].map((row) => [row, row.offsetTop]));
    const focused = document.activeElement;
    const next = (row) => (row.querySelector("input").checked ? ranked.shift().row : row);
    list.append(...[...before.keys()].map(next));
    focused?.focus({ preventScroll: true });
    if (matchMedia("(prefers-reduced-motion: reduce)").matches) return;
    for (const [row, top] of before) {
      const shift = top - row.offsetTop;
      if (shift) row.animate({ transform: [`translateY(${shift}px)`, "none"] }, 300);
    }
  }

  const inputs = [...features, ...offices].map(({ input }) => input);
  onInput(inputs, update);
  reset.addEventListener("click", () => {
    for (const input of inputs) input.checked = true;
    update();
  });
  const heading = (...words) => make("p", { class: "heading" }, ...words.map((w) => make("span", {}, w)));
  update();
  mount(
    "offices",
    "Try it: switch off office 12, or the balcony, and watch the weights and the ranking move.",
    heading("Features", "weight"),
    ...features.map((feature) => feature.row),
    heading("Offices", "score, rank"),
    list,
    make("div", { class: "foot" }, status, reset),
    remark, // last, so that no control moves when it appears
  );
})();
