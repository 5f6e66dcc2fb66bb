package org.fairfeeder.formats.results;

import java.util.Arrays;
import java.util.List;
import org.fairfeeder.result.BusVoltages;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Site;

/**
 * Keeps the bus voltages that were last asked for. The table of transformers and the report both read every interval,
 * and each interval costs a power flow.
 */
final class KeptVoltages implements BusVoltages {
    private final BusVoltages source;
    private int[] intervals = {};
    private double[][] volts = {};

    private KeptVoltages(BusVoltages source) {
        this.source = source;
    }

    /** The same result, for one thread to write. */
    static Result in(Result result) {
        return new Result(
                result.input(),
                result.scenario(),
                result.status(),
                result.totals(),
                result.fairness(),
                result.homes(),
                result.intervals(),
                result.violations(),
                result.explanations(),
                result.margins(),
                new KeptVoltages(result.busVoltages()),
                result.search(),
                result.controls(),
                result.findings(),
                result.today(),
                result.cap(),
                result.ledger());
    }

    @Override
    public List<Site> sites() {
        return source.sites();
    }

    @Override
    public double[][] voltagesV(int... wanted) {
        if (!Arrays.equals(wanted, intervals)) {
            volts = source.voltagesV(wanted);
            intervals = wanted.clone();
        }
        return Arrays.stream(volts).map(double[]::clone).toArray(double[][]::new);
    }
}
