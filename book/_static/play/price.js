// A price cut that loses first place: drag the price of the first offer.
(() => {
  const { make, write, slider, ring, mount } = evoweight.parts;
  const { prices, sizes, new_price: newPrice } = evoweight.data;

  function rankAt(price) {
    const rows = sizes.map((size, i) => [i === 0 ? price : prices[i], size]);
    return evoweight.math.rank(rows, [true, false]);
  }

  function leadAt(price) {
    const [own, ...rivals] = rankAt(price).scores;
    return own - Math.max(...rivals);
  }

  // The same view as the notebook's picture.
  const lowest = Math.round(0.9 * Math.min(prices[0], newPrice));
  const highest = Math.round(1.25 * Math.max(prices[0], newPrice));
  const reach = 3 * Math.max(Math.abs(leadAt(prices[0])), Math.abs(leadAt(newPrice)));

  const [LEFT, RIGHT, TOP, BOTTOM] = [56, 384, 10, 170];
  const x = (price) => LEFT + ((RIGHT - LEFT) * (price - lowest)) / (highest - lowest);
  const y = (lead) => (TOP + BOTTOM) / 2 - ((BOTTOM - TOP) / 2) * (lead / reach);
  const text = (x, y, words, attributes) => make("text", { x, y, ...attributes }, String(words));

  const everyPrice = Array.from({ length: highest - lowest + 1 }, (_, k) => lowest + k);
  const inView = everyPrice.filter((price) => Math.abs(leadAt(price)) <= reach);
  const curve = inView.map((price) => [x(price), y(leadAt(price))]).join(" ");
  const marker = ring(dragTo);
  const picture = make(
    "svg",
    { viewBox: "0 0 400 212", role: "img", "aria-label": "The lead of offer 1 against its price" },
    make("polyline", { class: "frame", points: [LEFT, TOP, LEFT, BOTTOM, RIGHT, BOTTOM].join(" ") }),
    make("polyline", { class: "contour", points: [LEFT, y(0), RIGHT, y(0)].join(" ") }),
    ...[-0.005, 0, 0.005].map((lead) => text(LEFT - 5, y(lead) + 5, lead, { class: "tick" })),
    ...everyPrice.filter((price) => price % 100 === 0).map((price) => text(x(price), BOTTOM + 18, price)),
    text((LEFT + RIGHT) / 2, BOTTOM + 38, "price of offer 1"),
    text(RIGHT - 90, TOP + 16, "above 0, offer 1 leads"),
    text(RIGHT - 90, BOTTOM - 12, "below 0, it trails"),
    make("polyline", { class: "stroke-0", points: curve }),
    marker.element,
  );

  const offers = prices.map((price, i) => ({
    name: make("th", { scope: "row" }, `offer ${i + 1}`),
    price: write(make("td", { class: "price" }), price, 0),
    size: write(make("td"), sizes[i], 0),
    score: make("td", { class: "score" }),
    rank: make("td", { class: "rank" }),
  }));
  const headings = ["price", "size", "score", "rank"].map((word) => make("th", {}, word));
  const lines = offers.map((cells) => make("tr", {}, ...Object.values(cells)));
  const status = make("p", { class: "status", role: "status" });

  function draw(price) {
    const { scores, ranks } = rankAt(price);
    write(offers[0].price, price, 0);
    offers.forEach((offer, i) => {
      write(offer.score, scores[i], 4);
      write(offer.rank, ranks[i], 0);
    });
    marker.drawAt(x(price), y(leadAt(price)));
    status.textContent = `When offer 1 costs ${price}, the winner is offer ${ranks.indexOf(1) + 1}.`;
  }

  // The price goes only as far as the curve is in view, so that the ring stays on it.
  const range = { min: inView[0], max: inView.at(-1), step: 1, value: prices[0], decimals: 0 };
  const control = slider("price of offer 1", range, draw);
  const input = control.querySelector("input");

  // Dragging the ring moves the slider, which draws.
  function dragTo(point) {
    input.value = lowest + ((highest - lowest) * (point.x - LEFT)) / (RIGHT - LEFT);
    input.dispatchEvent(new Event("input"));
  }

  draw(prices[0]);
  mount(
    "price",
    `Try it: drag the ring or the slider, and cut the price of offer 1 from ${prices[0]} to ${newPrice}.`,
    picture,
    control,
    make("table", {}, make("tr", {}, make("td"), ...headings), ...lines),
    status, // last, as it takes one line or two
  );
})();
