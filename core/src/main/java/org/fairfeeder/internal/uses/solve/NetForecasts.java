package org.fairfeeder.internal.uses.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fairfeeder.internal.home.Habits;
import org.fairfeeder.internal.home.HomePlan;
import org.fairfeeder.internal.home.Premises;
import org.fairfeeder.internal.network.Grid;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Home;
import org.fairfeeder.options.Grouping;
import org.fairfeeder.options.Scenario;

/** Forecasts of the homes that are not controlled. They follow their habits, at the network's no-load voltage. */
public final class NetForecasts {
    private NetForecasts() {}

    /** The plan of each home that is not controlled, by its place in the case. */
    public static Map<Integer, HomePlan> of(Case input, Register register) {
        Map<Integer, HomePlan> plans = new HashMap<>();
        List<Premises> homes = register.anyUncontrolled ? Premises.of(input.homes(), register) : List.of();
        for (int h = 0; h < homes.size(); h++) {
            if (!register.controlled[h]) {
                plans.put(h, Habits.at(homes.get(h), register.grid::noLoadVoltageV));
            }
        }
        return plans;
    }

    /** A case's register, with nothing but the net power of the homes that are not controlled. */
    public static Case register(Case input) {
        if (input.homes().stream().allMatch(Home::controlled)) {
            return input.register();
        }
        Register register = new Register(input, Grid.of(input), Scenario.D, Grouping.NETWORK);
        List<Home> homes = new ArrayList<>(input.register().homes());
        int count = register.intervals();
        of(input, register).forEach((h, plan) -> {
            double[] gridKw =
                    Numbers.array(count, t -> plan.gridKw(t, register.grid.noLoadVoltageV(t), register.maxExportKw[h]));
            Home home = homes.get(h)
                    .registered(count)
                    .withDemand(Numbers.array(count, t -> Math.max(0, gridKw[t])))
                    .withPv(register.inverterKva[h], Numbers.array(count, t -> Math.max(0, -gridKw[t])));
            boolean reactive = Arrays.stream(plan.premises.kvar).anyMatch(kvar -> kvar != 0);
            homes.set(h, reactive ? home.withDemandKvar(plan.premises.kvar) : home);
        });
        return input.withHomes(homes);
    }
}
