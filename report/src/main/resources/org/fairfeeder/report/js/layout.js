// Where each bus goes on the map. A layout is made from a tree of { parent, distance, x, y }, in which a bus comes after its parent.

/** A bus with no coordinates takes its parent's, or a child's. There is no layout if most have none. */
function coordinateLayout(tree) {
  const count = tree.parent.length;
  const [x, y] = [Array.from(tree.x), Array.from(tree.y)];
  const copy = (to, from) => {
    if (to >= 0 && from >= 0 && Number.isNaN(x[to])) [x[to], y[to]] = [x[from], y[from]];
  };
  const known = x.filter(Number.isFinite).length;
  if (known < 0.6 * count || [extent(x), extent(y)].every(([least, most]) => least === most)) return null;
  for (let bus = 0; bus < count; bus++) copy(bus, tree.parent[bus]);
  for (let bus = count - 1; bus >= 0; bus--) copy(tree.parent[bus], bus);
  for (let bus = 0; bus < count; bus++) copy(bus, tree.parent[bus]);
  const point = (bus) => [x[bus], y[bus]];
  return { x, y, point, path: (from, to) => [point(from), point(to)], toScale: true };
}

/** Left to right by distance. The longest way on keeps its lane, and a spur takes the nearest lane that is free. */
function treeLayout(tree) {
  const count = tree.parent.length;
  const spans = range(count).map((bus) => tree.distance[bus] - (tree.distance[tree.parent[bus]] ?? tree.distance[bus]));
  const least = 0.4 * [...spans].sort((a, b) => a - b)[count >> 1] || 1e-3 * extent(spans)[1] || 1;
  const x = [];
  const children = range(count).map(() => []);
  tree.parent.forEach((parent, bus) => {
    x[bus] = parent < 0 ? 0 : x[parent] + Math.max(least, spans[bus]);
    children[parent]?.push(bus);
  });
  const reach = [...x];
  for (let bus = count - 1; bus >= 0; bus--) {
    children[bus].sort((a, b) => reach[b] - reach[a]);
    reach[bus] = reach[children[bus][0]] ?? x[bus];
  }

  // Spurs are placed from the far end back, each beyond the leftmost point that its lanes hold, so none crosses another.
  const y = [];
  const leftmost = new Map();
  const pending = range(count)
    .filter((bus) => tree.parent[bus] < 0)
    .map((bus) => [bus, 0]);
  let used = [0, 0];
  while (pending.length) {
    const [first, side] = pending.pop();
    const parent = tree.parent[first];
    const start = x[parent] ?? 0;
    const freeLane = (way) => {
      let lane = way > 0 ? used[1] : used[0];
      while (lane !== y[parent] && (leftmost.get(lane) ?? Infinity) > reach[first] + least / 2) lane -= way;
      return lane + way;
    };
    const way = side || (parent >= 0 && freeLane(1) - y[parent] > y[parent] - freeLane(-1) ? -1 : 1);
    const lane = parent >= 0 ? freeLane(way) : leftmost.size && used[1] + 2;
    for (let between = lane; between !== (y[parent] ?? lane - way); between -= way) {
      leftmost.set(between, Math.min(start, leftmost.get(between) ?? Infinity));
    }
    used = extent(used, [lane]);
    for (let bus = first; bus !== undefined; bus = children[bus][0]) {
      y[bus] = lane;
      children[bus].slice(1).forEach((spur) => pending.push([spur, parent < 0 && lane === 0 ? 0 : way]));
    }
  }
  const point = (bus) => [x[bus], y[bus]];
  return { x, y, point, path: (from, to) => [point(from), [x[from], y[to]], point(to)], lanes: used[1] - used[0] + 1 };
}

/** Axis bounds that fit a layout in a box, keeping its shape if it is to scale. */
function fitLayout(layout, width, height) {
  const spans = [layout.x, layout.y].map((values) => extent(values));
  const sizes = [width, height];
  const perPixel = spans.map(([least, most], i) => (most - least) / Math.max(1, sizes[i] - (i ? 56 : 72)));
  return spans.map(([least, most], i) => {
    const half = (sizes[i] / 2) * (layout.toScale ? Math.max(...perPixel) : perPixel[i]) || 1;
    return { type: "value", show: false, min: (least + most) / 2 - half, max: (least + most) / 2 + half };
  });
}
