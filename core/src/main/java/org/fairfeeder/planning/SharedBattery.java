package org.fairfeeder.planning;

import java.util.Optional;
import java.util.stream.Stream;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Tariff;
import org.fairfeeder.text.Text;

/**
 * A battery on all the phases of a bus. In a case it is one more home, with no demand and no PV. Its prices are zero. So it
 * earns nothing from the tariff, and works only for the network.
 *
 * @param name the name of that home
 */
public record SharedBattery(String name, String bus, Battery battery) implements Change {
    @Override
    public RemedyKind kind() {
        return RemedyKind.BATTERY;
    }

    @Override
    public String setting() {
        return "battery of " + Text.plain(battery.capacityKwh()) + " kWh and " + Text.plain(battery.powerKw())
                + " kW at bus " + bus;
    }

    @Override
    public Optional<String> place() {
        return Optional.of(bus);
    }

    @Override
    public Case applyTo(Case input) {
        Home added = Home.of(name, bus, new double[input.horizon().count()])
                .withBattery(battery)
                .withTariff(Tariff.flat(0, 0));
        return input.withHomes(
                Stream.concat(input.homes().stream(), Stream.of(added)).toList());
    }
}
