// The part of the network that the map shows: the whole of it, or one transformer's area.

const BUSES = DATA.buses;
const BUS_COUNT = BUSES.parent.length;
const PHASES = [...new Set(BUSES.cellPhase)].sort((a, b) => a - b);

/** Up to this many homes, the whole map shows each home, even if they are behind several transformers. */
const MOST_UNGROUPED = 150;
const MOST_DOTS = 1000;

/** Each area's buses, from its transformer outwards. */
const AREA_BUSES = range(AREAS?.name.length ?? 0).map(() => []);
if (AREAS) BUSES.area.forEach((area, bus) => AREA_BUSES[area].push(bus));

/** The bus at which an area's transformer joins the network above it. */
const jointOf = (area) => BUSES.parent[AREA_BUSES[area][0]];

/** The areas that the whole map draws as one square each. They are those that feed no other area. */
function foldedAreas() {
  if (!AREAS || DATA.homeCount <= MOST_UNGROUPED) return new Set();
  const folded = new Set(range(AREAS.name.length));
  BUSES.parent.forEach((parent, bus) => {
    if (parent < 0) folded.delete(BUSES.area[bus]);
    else if (BUSES.area[parent] !== BUSES.area[bus]) folded.delete(BUSES.area[parent]);
  });
  return folded;
}
const FOLDED = foldedAreas();

/** Of very many homes, the map has every few of those whose intervals the page holds. */
function thinnedDots(homes) {
  if (homes.length <= MOST_DOTS) return homes;
  return homes
    .filter((home) => HOMES.detail[home] >= 0)
    .filter((home, i, all) => i % Math.ceil(all.length / MOST_DOTS) === 0);
}

/**
 * Distances that give each square the same room along its path from the source. By impedance, a few long rural lines
 * would squeeze all the other transformers together.
 */
function evenDistances(parents, hasSquare) {
  const distances = [];
  parents.forEach((parent, i) => (distances[i] = parent < 0 ? 0 : distances[parent] + (hasSquare(i) ? 1 : 0.1)));
  return distances;
}

/** A view's buses, homes and layouts. Its layouts take the numbers that buses have in the whole network. */
function makeView(area) {
  const buses = area === WHOLE ? range(BUS_COUNT).filter((bus) => !FOLDED.has(BUSES.area[bus])) : AREA_BUSES[area];
  const own = new Map(buses.map((bus, i) => [bus, i]));
  const [ohm, x, y] = [BUSES.ohm, BUSES.x, BUSES.y].map((values) => buses.map((bus) => values[bus]));
  const parent = buses.map((bus) => own.get(BUSES.parent[bus]) ?? -1);
  const squares = area === WHOLE ? [...FOLDED].filter((each) => AREAS.homes[each]) : [];
  const joints = new Set(squares.map(jointOf));
  const distance = squares.length ? evenDistances(parent, (i) => joints.has(buses[i])) : ohm;
  const tree = { parent, distance, x, y };
  const renumbered = (layout) =>
    layout && {
      ...layout,
      point: (bus) => layout.point(own.get(bus)),
      path: (from, to) => layout.path(own.get(from), own.get(to)),
    };
  const homes = homesIn(area).filter((home) => own.has(HOMES.bus[home]));
  return {
    area,
    buses,
    has: (bus) => own.has(bus),
    // A bus of a folded area is drawn where its transformer joins the network.
    standIn: (bus) => (area === WHOLE && FOLDED.has(BUSES.area[bus]) ? jointOf(BUSES.area[bus]) : bus),
    homes,
    dots: thinnedDots(homes),
    squares,
    layouts: { coordinates: renumbered(coordinateLayout(tree)), tree: renumbered(treeLayout(tree)) },
  };
}
