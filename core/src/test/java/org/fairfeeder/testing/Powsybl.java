package org.fairfeeder.testing;

import com.powsybl.iidm.network.Bus;
import com.powsybl.iidm.network.TopologyKind;
import com.powsybl.iidm.network.VoltageLevel;
import com.powsybl.loadflow.LoadFlow;
import com.powsybl.loadflow.LoadFlowParameters;
import com.powsybl.openloadflow.OpenLoadFlowParameters;
import com.powsybl.openloadflow.network.SlackBusSelectionMode;
import java.util.List;
import org.fairfeeder.model.BalancedNetwork;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Line;

/** A network in PowSyBl Open Load Flow, which works in kV between phases and in MW. */
public final class Powsybl {
    private static final double KV_PER_PHASE_V = Math.sqrt(3) / 1000;

    private final com.powsybl.iidm.network.Network model = com.powsybl.iidm.network.Network.create("test", "test");
    private final LoadFlowParameters parameters =
            new LoadFlowParameters().setDistributedSlack(false).setUseReactiveLimits(false);
    private final LoadFlow.Runner runner = LoadFlow.find("OpenLoadFlow");

    public Powsybl(BalancedNetwork network, List<Home> homes) {
        for (String bus : network.buses()) {
            VoltageLevel level = model.newVoltageLevel()
                    .setId("at " + bus)
                    .setNominalV(network.nominalVoltageV() * KV_PER_PHASE_V)
                    .setTopologyKind(TopologyKind.BUS_BREAKER)
                    .add();
            level.getBusBreakerView().newBus().setId(bus).add();
        }
        for (int i = 0; i < network.lines().size(); i++) {
            Line line = network.lines().get(i);
            model.newLine()
                    .setId("line " + i)
                    .setVoltageLevel1("at " + line.from())
                    .setBus1(line.from())
                    .setVoltageLevel2("at " + line.to())
                    .setBus2(line.to())
                    .setR(line.rOhm())
                    .setX(line.xOhm())
                    .add();
        }
        for (int h = 0; h < homes.size(); h++) {
            String bus = homes.get(h).bus();
            model.getVoltageLevel("at " + bus)
                    .newLoad()
                    .setId("home " + h)
                    .setBus(bus)
                    .setP0(0)
                    .setQ0(0)
                    .add();
        }
        String source = network.source().bus();
        model.getVoltageLevel("at " + source)
                .newGenerator()
                .setId("grid")
                .setBus(source)
                .setMinP(-100)
                .setMaxP(100)
                .setTargetP(0)
                .setTargetV(network.source().voltageV() * KV_PER_PHASE_V)
                .setVoltageRegulatorOn(true)
                .add();
        OpenLoadFlowParameters.create(parameters)
                .setSlackBusSelectionMode(SlackBusSelectionMode.NAME)
                .setSlackBusesIds(List.of("at " + source))
                .setNewtonRaphsonConvEpsPerEq(1e-12);
    }

    /** Solves for what each home draws. */
    public void solve(double[] kw, double[] kvar) {
        for (int h = 0; h < kw.length; h++) {
            model.getLoad("home " + h).setP0(kw[h] / 1000).setQ0(kvar[h] / 1000);
        }
        if (!runner.run(model, parameters).isFullyConverged()) {
            throw new IllegalStateException("PowSyBl did not converge");
        }
    }

    public double volts(String name) {
        Bus bus = model.getBusBreakerView().getBus(name);
        return bus.getV() / KV_PER_PHASE_V;
    }

    public double amps(int line) {
        return model.getLine("line " + line).getTerminal1().getI();
    }
}
