// The feeder before and after the best remedy, on the same scales.
const BUSES = DATA.buses;
const ALL_BUSES = range(BUSES.parent.length);
const KEYS_HEIGHT = 64;

function keyOf({ min, max, ramp }, text, bottom, width) {
  const look = { textStyle: { ...TEXT, fontSize: 12 }, itemWidth: 10, itemHeight: Math.max(60, Math.min(200, width - 270)) };
  const place = { orient: "horizontal", left: "center", bottom };
  return { min, max, text, inRange: { color: ramp }, seriesIndex: 0, hoverLink: false, ...look, ...place };
}

function homeDots(map, layout, losses, width) {
  const size = Math.max(4, Math.min(14, (0.25 * width) / Math.sqrt(map.bus.length + 100)));
  const met = new Map();
  const data = map.bus.map((bus, home) => {
    const turn = met.get(bus) ?? 0;
    met.set(bus, turn + 1);
    const radius = 0.8 * size * Math.sqrt(turn);
    const share = map.share[home];
    return {
      value: layout.point(bus),
      lines: [map.name[home], Number.isFinite(share) ? `Loses ${percent(share)} of its solar` : "Has no PV"],
      symbolSize: Number.isFinite(share) ? size : 0.6 * size,
      symbolOffset: [radius * Math.sin(2.4 * turn), radius * Math.cos(2.4 * turn)],
      itemStyle: { color: colourOn(losses, 100 * share), opacity: 1, borderColor: COLOUR.quiet, borderWidth: 0.6 },
    };
  });
  return { type: "scatter", progressive: 0, z: 3, data };
}

/** A square for each source, and a ring for each change. Only a few changes have room for a label. */
function changeMarks(changes, layout) {
  const label = (formatter, position) => ({ show: true, formatter, position, ...TEXT, color: COLOUR.limit, fontWeight: 600 });
  const sources = ALL_BUSES.filter((bus) => BUSES.parent[bus] < 0).map((bus) => ({
    value: layout.point(bus),
    lines: ["Source"],
    symbol: "rect",
    symbolSize: 10,
    itemStyle: { color: COLOUR.limit, opacity: 1 },
    label: { ...label("source", "bottom"), distance: 10 },
  }));
  const placed = changes.filter(({ bus }) => bus !== null);
  const rings = placed.map(({ bus, kind, setting }) => ({
    value: layout.point(bus),
    lines: [capital(kind), setting],
    symbolSize: placed.length > 8 ? 12 : 24,
    itemStyle: { color: "transparent", borderColor: COLOUR.grid, borderWidth: 2.5, opacity: 1 },
    label: placed.length > 8 ? undefined : label(kind === "phases" ? "phase" : kind, "top"),
  }));
  return { type: "scatter", z: 4, data: [...sources, ...rings] };
}

function showAdviceMaps() {
  const tree = { parent: BUSES.parent, distance: BUSES.ohm, x: BUSES.x, y: BUSES.y };
  const layout = coordinateLayout(tree) ?? treeLayout(tree);
  const view = { buses: ALL_BUSES, has: (bus) => bus >= 0, squares: [] };
  const voltages = { min: 0, max: 1, ramp: VOLTAGE_RAMP };
  const losses = { ...bounds([0, Math.max(1, 100 * extent(...DATA.maps.map((map) => map.share))[1])]), ramp: LOSS_RAMP };
  const [{ minV, maxV }, ...otherLevels] = DATA.levels;
  const band = otherLevels.length ? ["upper limit", "Lines: lower limit"] : [`${plain(maxV)} V`, `Lines: ${plain(minV)} V`];
  const tall = layout.toScale ? 460 : Math.min(460, 170 + 34 * layout.lanes);
  const maps = DATA.changes.length ? DATA.maps : DATA.maps.slice(0, 1);
  maps.forEach((map, after) => {
    const name = DATA.changes.length ? ["Before", "After"][after] : "As it is";
    const caption = `${name}: ${fixed(map.curtailedKwh, 1)} kWh lost, ${fixed(map.minV, 1)} to ${fixed(map.maxV, 1)} V`;
    const box = element("div", { id: "map-" + after, class: "chart", style: `height: min(${tall}px, 120vw)` });
    byId("map-pair").append(element("figure", {}, element("figcaption", {}, caption), box));
    const option = (width, height) => {
      const [x, y] = fitLayout(layout, width, height - KEYS_HEIGHT);
      return {
        grid: { left: 0, right: 0, top: 0, bottom: KEYS_HEIGHT },
        xAxis: x,
        yAxis: y,
        visualMap: [
          keyOf(voltages, band, 28, width),
          keyOf(losses, [`${plain(losses.max)}%`, "Homes: solar lost 0%"], 4, width),
        ],
        tooltip: tooltip("item", ({ data }) => data.lines),
        series: [
          { type: "scatter", data: [] },
          homeDots(map, layout, losses, width),
          changeMarks(after ? DATA.changes : [], layout),
          ...wireSeries({ view, layout, scale: { ...voltages, ofBus: (bus) => map.inBand[bus] } }),
        ],
      };
    };
    makeChart(box, `Map of the feeder. ${caption}`, option, { dense: ALL_BUSES.length > MOST_SPARSE });
  });
  if (!DATA.changes.length) fill("maps-title", "The feeder");
  const some = maps[0].bus.length < DATA.homeCount ? ` ${fixed(maps[0].bus.length, 0)} of the homes are drawn.` : "";
  fill(
    "maps-note",
    `The lines show the voltage nearest a limit at ${when(DATA.mapTime)}, the hardest time. The dots show what each home loses ${DATA.mapHours > 25 ? "over the whole case" : "that day"}, and a small white dot has no PV.${DATA.changes.length ? " A ring marks a change." : ""}${some}`,
  );
}
