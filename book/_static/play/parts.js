// What the figures to play with are built from.
evoweight.parts = (() => {
  const SHAPES = new Set(["svg", "g", "polygon", "polyline", "circle", "line", "text"]);
  // In the units of a picture that is 400 wide.
  const RING_RADIUS = 12;
  const GRIP_RADIUS = 35; // unseen; on a small phone it is 44 pixels across, as a finger needs

  function set(element, attributes) {
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    return element;
  }

  // Strings among the children become text, never markup.
  function make(tag, attributes = {}, ...children) {
    const element = SHAPES.has(tag)
      ? document.createElementNS("http://www.w3.org/2000/svg", tag)
      : document.createElement(tag);
    element.append(...children);
    return set(element, attributes);
  }

  // A number, rounded for the eye and kept whole in data-value.
  function write(element, value, decimals = 3) {
    element.textContent = value === undefined ? "–" : value.toFixed(decimals);
    return set(element, { "data-value": value ?? "" });
  }

  // After Back, a browser may restore the inputs by their names. It does so once the figure is drawn,
  // and they fire no event.
  function onInput(inputs, draw) {
    for (const input of inputs) input.addEventListener("input", draw);
    addEventListener("pageshow", draw);
  }

  function slider(name, { min, max, step, value, decimals = 2 }, changed) {
    const input = make("input", { type: "range", min, max, step, value, name, "aria-label": name });
    const shown = write(make("span", { class: "number" }), value, decimals);
    onInput([input], () => {
      write(shown, input.valueAsNumber, decimals);
      changed(input.valueAsNumber);
    });
    return make("label", { class: "slider" }, make("span", {}, name), input, shown);
  }

  // Where a pointer is, in a picture's own units.
  function pointerAt(event, picture) {
    const toPicture = picture.getScreenCTM().inverse();
    return new DOMPoint(event.clientX, event.clientY).matrixTransform(toPicture);
  }

  // A ring to drag, which tells `dragged` where the pointer is. A finger elsewhere scrolls the page.
  function ring(dragged, attributes = {}) {
    const circles = [
      make("circle", { class: "grip", r: GRIP_RADIUS }),
      make("circle", { class: "handle", r: RING_RADIUS, ...attributes }),
    ];
    const element = make("g", { class: "draggable" }, ...circles);
    element.addEventListener("pointerdown", (event) => element.setPointerCapture(event.pointerId));
    element.addEventListener("pointermove", (event) => {
      if (element.hasPointerCapture(event.pointerId)) dragged(pointerAt(event, element.ownerSVGElement));
    });
    // Browsers ignore touch-action on a shape, and would take the drag for a scroll.
    element.addEventListener("touchmove", (event) => event.preventDefault(), { passive: false });

    function drawAt(cx, cy) {
      for (const circle of circles) set(circle, { cx, cy });
    }
    return { element, drawAt };
  }

  // Stand in for the picture of the cell tagged play-NAME. The picture stays, for printing.
  function mount(name, hint, ...children) {
    const picture = document.querySelector(`.tag_play-${name} figure img`);
    const attributes = { class: `ew-play ${name}`, role: "group", "aria-label": hint };
    picture.before(make("div", attributes, make("p", { class: "hint" }, hint), ...children));
    picture.classList.add("ew-replaced");
  }

  return { set, make, write, onInput, slider, pointerAt, ring, mount };
})();
