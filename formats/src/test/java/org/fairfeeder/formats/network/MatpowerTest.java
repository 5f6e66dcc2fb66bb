package org.fairfeeder.formats.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fairfeeder.formats.network.Sample.assertClose;
import static org.fairfeeder.formats.network.Sample.volts;

import java.nio.file.Path;
import java.util.List;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.Snapshot;
import org.fairfeeder.model.Network;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatpowerTest {
    /** 900 kW through 10 Ω at 10 kV: V (1 − V) = 0.09 in per unit, so V = 0.9. */
    static final String IN_OHMS = """
            function s = street  % ohms and kVA, converted below
            %{
            s.baseMVA = 99;
            %}
            s.version = '2';
            s.baseMVA = 50/5;
            s.bus = [ %% in kVA
                1, 3, 0    0 0 0 1 1 0 10 1 1.1 0.9
                7  1  1800 0 0 0 1 1 0 10 1 1.05 0.85;
            ];
            s.gen = [1 0 0 Inf -Inf 1 100 1 10 0];
            s.branch = [1 7 12 - 2 0 0 0 0 0 0 0 1; 1 7 1 1 0 0 0 0 0 0 0];
            s.bus_name = {'it''s % one'; 'two'};
            [PQ, PV, REF, NONE, BUS_I, BUS_TYPE, PD, QD, GS, BS, BUS_AREA, VM, ...
                VA, BASE_KV] = idx_bus;
            define_constants;
            Vbase = s.bus(end, BASE_KV) * 1e3;
            s.branch(:, [BR_R BR_X]) = s.branch(:, [BR_R BR_X]) / (Vbase^2 / (s.baseMVA * 10^+6));
            s.bus(:, PD:QD) = s.bus(:, [PD, QD]) ./ 1e3 * sin(acos(sqrt(3) / 2));
            """;

    @TempDir
    Path folder;

    private Sample file(String text) {
        return new Sample(folder, "a.m", text);
    }

    @Test
    void statementsAfterTheMatricesAreFollowed() throws Exception {
        Snapshot snapshot = file(IN_OHMS).solve();

        assertThat(volts(snapshot, "7", 1).abs() / volts(snapshot, "1", 1).abs())
                .isCloseTo(0.9, within(1e-8));
        assertClose(snapshot.suppliedKva(), 1000, 0, 1e-4);
    }

    @Test
    void aCaseTakesItsLevelAndLimitsFromTheFile() throws Exception {
        Network network = file(IN_OHMS).imported(ImportOptions.defaults()).network();

        assertThat(List.of(network.nominalVoltageV(), network.minVoltageV(), network.maxVoltageV()))
                .containsExactly(5773.5, 4907.5, 6062.2);
    }

    /** Bus 2 is behind a ratio and a shift, with a capacitor on 0.1 p.u. Bus 3 holds 1 p.u. and sends 0.5 p.u. through 0.2. */
    @Test
    void ratiosShiftsShuntsAndHeldVoltagesOfVersionOne() throws Exception {
        Sample sample = file("""
                function [baseMVA, bus, gen, branch] = old
                baseMVA = 100;
                bus = [1 3 0 0 0 0 1 1 0 100 1 2 0; 2 1 0 0 0 100 1 1 0 10 1 2 0; 3 2 0 0 0 0 1 1 0 100 1 2 0];
                gen = [1 0 0 0 0 1 100 1; 3 50 0 0 0 1 100 1];
                branch = [1 2 0 0.1 0 0 0 0 1.25 30 1; 1 3 0 0.2 0 0 0 0 0 0 1];
                return;
                """);

        Snapshot snapshot = sample.solve();

        Complex expected = Complex.polar(10_000 / Math.sqrt(3) / 1.25 / 0.9, -30);
        assertClose(volts(snapshot, "2", 1), expected.re(), expected.im(), 1e-3);
        assertClose(volts(snapshot, "3", 1).times(Math.sqrt(3) / 100_000), Math.sqrt(0.99), 0.1, 1e-8);
        assertThat(sample.problems())
                .containsExactly("a.m:4: 'gen 2': a generator that holds its voltage is not supported in a case");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            define_constants;  # system('ls');      # a.m:16: the statement 'system' is not supported
            define_constants;  # x = eval('1');     # a.m:16: 'eval' is not defined, or is a function that is not supported
            define_constants;  # if true            # a.m:16: the statement 'if' is not supported
            define_constants;  # x = 1:1e12;        # a.m:16: a matrix has more than 10000000 numbers
            s.bus(end,         # s.bus(3,           # a.m:17: the index 3 is outside a matrix
            1.05 0.85          # 1.05               # a.m:9: this row has 12 numbers, and the rows before it have 13
            [1 7 12            # [1 8 12            # a.m:12: 'branch row 1': there is no bus 8
            100 1 10 0]        # 100 0 10 0]        # a.m:1: the network has no source
            s.version = '2';   # s.dcline = [1 7];  # a.m:5: dcline is not supported
            """)
    void isRefusedAtItsLine(String text, String replacement, String problem) {
        assertThat(file(IN_OHMS.replace(text, replacement)).problems()).containsExactly(problem);
    }

    @Test
    void deepBracketsAreRefused() {
        assertThat(file("x = " + "(".repeat(100_000)).problems())
                .containsExactly("a.m:1: brackets are nested more than 64 deep");
    }
}
