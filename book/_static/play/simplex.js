// The method: drag the start around the simplex, and slide the means and the step size.
(() => {
  const { set, make, write, slider, pointerAt, ring, mount } = evoweight.parts;
  const { dot, toSimplex, equilibrium, maxStep, lyapunov, delta, evolve } = evoweight.math;
  const XS = [20, 380, 200];
  const YS = [336, 336, 24];
  const LEVELS = [0.02, 0.08, 0.2, 0.4, 0.7];
  const STEPS = 300;
  const NAMES = ["Rent", "Size", "Garden"];
  // The chapter's six starts: nearly all the weight on one feature, or nearly none.
  const LOPSIDED = [[0.92, 0.04], [0.04, 0.48]].flatMap(([own, other]) =>
    NAMES.map((_, k) => NAMES.map((_, j) => (j === k ? own : other))),
  );
  const means = [...evoweight.data.means];
  let { h } = evoweight.data;
  let start = [0.2, 0.7, 0.1];

  const place = (weights) => [dot(weights, XS), dot(weights, YS)];
  const points = (path) => path.map(place).join(" ");
  function weightsAt(x, y) {
    const third = (YS[0] - y) / (YS[0] - YS[2]);
    const second = (x - XS[0] - third * (XS[2] - XS[0])) / (XS[1] - XS[0]);
    return [1 - second - third, second, third];
  }

  // V is convex, so each ray from the limit meets a contour once. Bisection finds where.
  function contour(level, [x, y]) {
    return Array.from({ length: 120 }, (_, k) => {
      const angle = (k * Math.PI) / 60;
      const at = (r) => weightsAt(x + r * Math.cos(angle), y + r * Math.sin(angle));
      let [near, far] = [0, 400];
      while (far - near > 0.01) {
        const middle = (near + far) / 2;
        if (lyapunov(at(middle), means) < level) near = middle; // NaN, outside, counts as far
        else far = middle;
      }
      return at(near);
    });
  }

  const dotsOf = (path, r) => path.slice(1, 41).map(place).map(([cx, cy]) => make("circle", { cx, cy, r }));

  // The step that ends a path: in its direction as far as the edge, and on to a cross outside.
  function leaving(path) {
    if (path.length > STEPS) return [];
    const last = path.at(-1);
    const forces = delta(last, means);
    const push = last.map((w, j) => w * (forces[j] - dot(last, forces)));
    const reach = Math.min(...last.map((w, j) => (push[j] < 0 ? w / -push[j] : Infinity)));
    if (reach === Infinity) return [];
    const way = place(push);
    const [x, y] = place(last).map((at, k) => at + way[k] * (reach + 14 / Math.hypot(...way)));
    return [
      make("polyline", { class: "exit", points: `${place(last)} ${x},${y}` }),
      make("text", { class: "cross", x, y, "aria-hidden": true }, "×"),
    ];
  }

  function fixedRun(first) {
    const path = evolve(means, h, first, STEPS);
    const [cx, cy] = place(first);
    const origin = make("circle", { class: "ring", cx, cy, r: 5 });
    return [make("polyline", { points: points(path) }), ...dotsOf(path, 1.8), origin, ...leaving(path)];
  }

  const [fixed, exit] = [make("g", { class: "fixed" }), make("g", { class: "own" })];
  const contours = LEVELS.map((level) => make("polygon", { class: "contour", "data-level": level }));
  const [trail, dots] = [make("polyline", { class: "trail" }), make("g", { class: "dots" })];
  const star = make("text", { class: "star", "aria-hidden": true }, "★");
  const handle = ring(moveTo, {
    tabindex: 0,
    role: "application",
    "aria-label": "The start. Move it with the arrow keys.",
  });
  const corners = [[45, 358], [355, 358], [200, 15]];
  const picture = make(
    "svg",
    { viewBox: "0 0 400 366", role: "group", "aria-label": "The simplex of three weights" },
    make("polygon", { class: "frame", points: XS.map((x, j) => [x, YS[j]]).join(" ") }),
    ...corners.map(([x, y], j) => make("text", { x, y }, NAMES[j])),
    ...contours,
    fixed,
    exit,
    trail,
    dots,
    star,
    handle.element,
  );
  const [from, to, status] = [make("span"), make("span"), make("span")];
  const threshold = make("span", { class: "h0" });
  const vector = (xs, kind) => xs.flatMap((x, j) => [j ? ", " : "", write(make("span", { class: kind }), x)]);

  function drawPath() {
    const path = evolve(means, h, start, STEPS);
    handle.drawAt(...place(start));
    set(trail, { points: points(path), "data-path": JSON.stringify(path) });
    dots.replaceChildren(...dotsOf(path, 2.5));
    exit.replaceChildren(...leaving(path));
    fixed.replaceChildren(...LOPSIDED.flatMap(fixedRun));
    from.replaceChildren(...vector(start, "start"));
    if (path.length <= STEPS) status.textContent = `Step ${path.length} leaves the triangle, at the cross.`;
    else if (h < maxStep(means)) status.textContent = "h is below that, so the theorem applies.";
    else if (lyapunov(path.at(-1), means) < 1e-9) status.textContent = "h is not below that, but this run converges.";
    else status.textContent = `h is not below that, and ${STEPS} steps do not settle.`;
  }

  function drawAll() {
    const limit = equilibrium(means);
    const [x, y] = place(limit);
    set(star, { x, y });
    contours.forEach((line, k) => set(line, { points: points(contour(LEVELS[k], [x, y])) }));
    to.replaceChildren(...vector(limit, "limit"));
    write(threshold, maxStep(means));
    drawPath();
  }

  function moveTo({ x, y }) {
    start = toSimplex(weightsAt(x, y).map((weight) => Math.max(weight, 0.005)));
    drawPath();
  }
  picture.addEventListener("click", (event) => moveTo(pointerAt(event, picture)));
  handle.element.addEventListener("keydown", (event) => {
    const move = { ArrowLeft: [-8, 0], ArrowRight: [8, 0], ArrowUp: [0, -8], ArrowDown: [0, 8] }[event.key];
    if (!move) return;
    event.preventDefault();
    event.stopPropagation(); // the theme turns the page on left and right
    const [x, y] = place(start);
    moveTo({ x: x + move[0], y: y + move[1] });
  });

  drawAll();
  mount(
    "simplex",
    "Try it: drag the large ring to a start of your own, or move it with the arrow keys. Then raise h until the run breaks. Each faint curve joins points equally far from the limit, by the measure V of the next chapter.",
    picture,
    ...means.map((value, j) =>
      slider(`${NAMES[j]} mean`, { min: 0, max: 1, step: 0.01, value }, (mean) => {
        means[j] = mean;
        drawAll();
      }),
    ),
    slider("step h", { min: 0.05, max: 7, step: 0.05, value: h }, (size) => {
      h = size;
      drawPath();
    }),
    make("p", { class: "status", role: "status" }, "Start (", from, "). Limit (", to, ").", make("br"), "h₀ = ", threshold, ". ", status),
  );
})();
