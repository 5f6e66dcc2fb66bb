// Voltage levels. The page's voltages are on the base of the nominal voltage, and each level has its own limits.

const LEVELS = DATA.levels;

/** Stands for a place that has no voltage limits. Its voltage stays on the nominal base. */
const NO_LEVEL = { nominalV: DATA.nominalV, minV: NaN, maxV: NaN };

/** Whether any voltage is scaled, so that the page must say on which base a figure is. */
const IS_SCALED = LEVELS.some((level) => level.nominalV !== DATA.nominalV);
const ON_BASE = IS_SCALED ? ` on a ${plain(DATA.nominalV)}\u00a0V base` : "";

const levelOfBus = (bus) => LEVELS[DATA.buses.level[bus]] ?? NO_LEVEL;
const levelOfHome = (home) => levelOfBus(HOMES.bus[home]);
const ownVolts = (volts, level) => (volts * level.nominalV) / DATA.nominalV;

/** Where a voltage is between its own level's limits: 0 at the lower, and 1 at the upper. */
function placeInBand(volts, level) {
  const band = level === NO_LEVEL ? LEVELS[0] : level;
  return (ownVolts(volts, band) - band.minV) / (band.maxV - band.minV);
}

/** Whether a voltage in its level's own volts is past a limit by more than the verification's tolerance. */
function isPast(ownV, level) {
  const toleranceV = level.nominalV < 1000 ? 0.02 : (0.02 * level.nominalV) / 230;
  return ownV > level.maxV + toleranceV || ownV < level.minV - toleranceV;
}

const isOutside = (volts, level) => isPast(ownVolts(volts, level), level);

/** A voltage in its own level's volts. With several levels, its limits follow. */
function voltageText(volts, level) {
  const text = `${fixed(ownVolts(volts, level), 2)} V`;
  if (level === NO_LEVEL) return `${text} on a ${plain(DATA.nominalV)} V base, with no limits`;
  return LEVELS.length > 1 ? `${text}, limits ${plain(level.minV)} to ${plain(level.maxV)} V` : text;
}
