// What the map draws. Each function takes a drawing: its view, layout, scale, phase and width.

const SHADES = 32;

/** A map of more buses than this has thin wires, and is drawn on a canvas. */
const MOST_SPARSE = 1500;

/** A series for each shade, so that thousands of wires are a few paths. */
function wireSeries({ view, layout, scale, phase }) {
  const paths = new Map();
  const add = (from, to, type) => {
    if (!view.has(from) || !view.has(to)) return;
    const volts = scale.ofBus?.(to, phase);
    const shade = (scale.max - scale.min) / SHADES;
    const key =
      (Number.isFinite(volts)
        ? colourOn(scale, shade * Math.round(volts / shade))
        : view.squares.length
          ? COLOUR.faint
          : "#c9cfd6") +
      " " +
      type;
    if (!paths.has(key)) paths.set(key, []);
    paths.get(key).push({ coords: layout.path(from, to) });
  };
  view.buses.forEach((bus) => add(BUSES.parent[bus], bus, "solid"));
  for (let i = 0; i < BUSES.loopEnds.length; i += 2) add(BUSES.loopEnds[i], BUSES.loopEnds[i + 1], "dotted");
  const width = view.buses.length > MOST_SPARSE ? 1 : view.buses.length > 200 ? 2 : 3;
  return Array.from(paths, ([key, data]) => {
    const [color, type] = key.split(" ");
    const lineStyle = { color, type, width, opacity: 1, cap: "round" };
    return {
      type: "lines",
      coordinateSystem: "cartesian2d",
      polyline: true,
      large: true,
      largeThreshold: 1,
      silent: true,
      progressive: 0,
      z: 1,
      lineStyle,
      data,
    };
  });
}

/** A dot for each home, and a square for each folded area. Marks that share a bus go round it. */
function placeSeries({ view, layout, scale, phase, width }) {
  const size = Math.max(4, Math.min(15, (0.2 * width) / Math.sqrt(view.dots.length + view.squares.length + 100)));
  // In a town, the symbol of a transformer keeps the middle of its bus.
  const met = new Map(AREAS ? BUSES.transformers.map((bus) => [bus, 1]) : []);
  const place = (bus, mark, shape, isChosen, border, more) => {
    const turn = met.get(bus) ?? 0;
    met.set(bus, turn + 1);
    const radius = 0.8 * size * Math.sqrt(turn);
    return {
      ...more,
      shown: mark.text,
      value: layout.point(bus),
      symbol: mark.outside ? "diamond" : shape,
      symbolSize: (mark.outside ? 1.3 : 1) * size + (isChosen ? 3 : 0),
      symbolOffset: [radius * Math.sin(2.4 * turn), radius * Math.cos(2.4 * turn)],
      itemStyle: {
        color: colourOn(scale, mark.value),
        opacity: 1,
        ...(isChosen ? { borderColor: COLOUR.grid, borderWidth: 3 } : border),
      },
    };
  };
  const thin = { borderColor: COLOUR.quiet, borderWidth: size < 6 ? 0.3 : 0.7 };
  const dots = [...new Set([...view.dots, chosen.home])]
    .filter((home) => view.has(HOMES.bus[home]) && (!phase || [0, phase].includes(mapPhaseOf(home))))
    .map((home) => place(HOMES.bus[home], scale.ofHome(home), "circle", home === chosen.home, thin, { home }));
  // The squares that break a limit come last, so that no other square covers them.
  const isBroken = (area) => chosen.scenario.areas.broken[area] > 0;
  const squares = [...view.squares]
    .sort((a, b) => isBroken(a) - isBroken(b))
    .filter((area) => !phase || Number.isFinite(areaVoltage(area, phase)[0]))
    .map((area) => {
      const border = isBroken(area) ? { borderColor: COLOUR.broken, borderWidth: size < 6 ? 1 : 1.5 } : thin;
      return place(jointOf(area), scale.ofArea(area, phase), "rect", false, border, { area });
    });
  return { id: "places", type: "scatter", progressive: 0, z: 3, data: [...dots, ...squares] };
}

function markSeries({ view, layout }) {
  const label = (text, position) => ({
    show: true,
    position,
    formatter: text,
    ...TEXT,
    color: COLOUR.limit,
    fontWeight: 600,
    backgroundColor: "#ffffffd0",
    padding: 2,
  });
  const square = (bus, color, more) => ({
    value: layout.point(bus),
    symbol: "rect",
    symbolSize: 12,
    itemStyle: { color, borderColor: COLOUR.limit, opacity: 1 },
    ...more,
  });
  const data = [...new Set(BUSES.transformers)]
    .filter((bus) => view.has(bus) && view.has(BUSES.parent[bus]))
    .map((bus) => square(bus, "#fff", view.squares.length ? { symbol: "triangle" } : {}));
  for (const bus of view.buses.filter((each) => !view.has(BUSES.parent[each]))) {
    const name = BUSES.parent[bus] < 0 ? "source" : "transformer";
    data.push(square(bus, COLOUR.limit, { label: label(name, layout.toScale ? "top" : "bottom") }));
  }
  const binding = chosen.scenario.binding[chosen.step];
  const isHere = binding && (view.area === WHOLE || view.area === binding.area);
  const buses = isHere ? binding.buses.map(view.standIn).filter(view.has) : [];
  if (buses.length) {
    const ends = layout.path(buses[0], buses.at(-1)).slice(-2);
    const itemStyle = { color: "transparent", borderColor: COLOUR.limit, borderWidth: 2, opacity: 1 };
    data.push({
      value: [0, 1].map((i) => (ends[0][i] + ends[1][i]) / 2),
      symbolSize: 30,
      itemStyle,
      label: label("limit", "top"),
    });
  }
  return { id: "marks", type: "scatter", silent: true, z: 4, data };
}
