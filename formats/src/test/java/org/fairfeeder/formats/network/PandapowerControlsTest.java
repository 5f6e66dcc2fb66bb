package org.fairfeeder.formats.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.fairfeeder.formats.network.PandapowerTest.quoted;
import static org.fairfeeder.formats.network.PandapowerTest.table;
import static org.fairfeeder.formats.network.PandapowerTest.wrapped;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.ControlKind;
import org.fairfeeder.circuit.ControlPosition;
import org.fairfeeder.circuit.Snapshot;
import org.fairfeeder.circuit.TapSteps;
import org.fairfeeder.circuit.Transformer;
import org.fairfeeder.formats.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PandapowerControlsTest {
    static final String DISCRETE_3W = controller(
            "DiscreteTapControl",
            "'element': 'trafo3w', 'element_index': 0, 'side': 'lv', 'vm_lower_pu': 0.98, 'vm_upper_pu': 1.01");

    @TempDir
    Path folder;

    /** A table of one controller. Its state is JSON with single quotes. */
    private static String controller(String kind, String state) {
        String object =
                "{\"_class\": \"" + kind + "\", \"_object\": " + quoted("{" + state.replace('\'', '"') + "}") + "}";
        return "\"controller\": {\"_class\": \"DataFrame\", \"_object\": "
                + quoted("{\"columns\": [\"object\", \"in_service\"], \"index\": [0], \"data\": [[" + object
                        + ", true]]}")
                + "},\n";
    }

    static String threeWindings(String tapSide, int position, boolean atStar, String more) {
        return wrapped("{" + table("bus", "vn_kv", "20", "10", "0.4")
                + table("ext_grid", "bus vm_pu", "0 1")
                + table(
                        "trafo3w",
                        "hv_bus mv_bus lv_bus sn_hv_mva sn_mv_mva sn_lv_mva vn_hv_kv vn_mv_kv vn_lv_kv vk_hv_percent vk_mv_percent vk_lv_percent"
                                + " vkr_hv_percent vkr_mv_percent vkr_lv_percent pfe_kw i0_percent shift_mv_degree shift_lv_degree"
                                + " tap_side tap_pos tap_at_star_point tap_neutral tap_min tap_max tap_step_percent",
                        "0 1 2 1 0.5 0.25 20 10 0.4 5 2.5 2.5 3 1.5 1.5 30 5 0 150 " + tapSide + " " + position + " "
                                + atStar + " 0 -5 5 2")
                + table("shunt", "bus p_mw q_mvar", "1 0.4 0")
                + table("load", "bus p_mw q_mvar", "2 0.000001 0")
                + more + "\"version\": \"2.14.0\"}");
    }

    private Snapshot solve(String text, NetworkFile.Controls controls) throws BadInputException {
        return NetworkFile.read(
                        new Sample(folder, "a.json", text).file, NetworkFile.Model.AS_WRITTEN, controls, warning -> {})
                .powerFlow(Optional.empty(), false)
                .orElseThrow();
    }

    @Test
    void aCaseKeepsTheTapsThatTheFileStates() throws BadInputException {
        Transformer read = NetworkFile.read(
                        new Sample(folder, "a.json", threeWindings("mv", 3, false, "")).file,
                        NetworkFile.Model.AS_WRITTEN,
                        warning -> {})
                .toCase(ImportOptions.defaults())
                .input()
                .network()
                .asCircuit()
                .circuit()
                .transformers()
                .get(0);
        TapSteps steps = read.tapSteps().orElseThrow();
        assertThat(steps.winding()).isEqualTo(1);
        assertThat(steps.taps().position(read.secondary().tap())).isEqualTo(3);
        assertThat(steps.taps().tap(steps.taps().lowest())).isCloseTo(0.9, within(1e-12));
        assertThat(steps.taps().tap(steps.taps().highest())).isCloseTo(1.1, within(1e-12));
    }

    private static double perUnit(Snapshot snapshot, String bus) {
        return Sample.volts(snapshot, bus, 1).abs() * Math.sqrt(3) / (bus.equals("1") ? 10_000 : 400);
    }

    /**
     * On 1 MVA every pair of windings has 6 + 8j per cent, so each leg has half of that. The ladder is solved here from the
     * shunt at the medium-voltage bus back to the source, with the core where the file puts it.
     */
    @ParameterizedTest
    @CsvSource({"hv, hv, false", "hv, hv, true", "star, hv, true", "mv, mv, false", "star, mv, true"})
    void aTrafo3wIsPandapowersStar(String lossSide, String tapSide, boolean atStar) throws Exception {
        Complex leg = new Complex(0.03, 0.04);
        Complex core = new Complex(0.03, lossSide.equals("mv") ? 0 : -0.04);
        List<String> ladder = new ArrayList<>();
        for (String side : List.of("mv", "star", "hv")) {
            List<String> part = new ArrayList<>(side.equals("star") ? List.of() : List.of("half", "half"));
            if (side.equals(lossSide)) {
                part.add(part.size() / 2, "core");
            }
            if (side.equals(tapSide)) {
                part.add(side.equals("mv") == atStar ? part.size() : 0, "tap");
            }
            ladder.addAll(part);
        }
        Complex volts = Complex.ONE;
        Complex amps = new Complex(0.4, 0);
        for (String step : ladder) {
            double ratio = !step.equals("tap") ? 1 : tapSide.equals("hv") ? 1.06 : 1 / 1.06;
            volts = step.equals("half") ? volts.plus(leg.times(0.5).times(amps)) : volts.times(ratio);
            amps = step.equals("core") ? amps.plus(core.times(volts)) : amps.times(1 / ratio);
        }

        Snapshot snapshot = solve(
                threeWindings(tapSide, 3, atStar, "\"user_pf_options\": {\"trafo3w_losses\": \"" + lossSide + "\"},"),
                NetworkFile.Controls.OFF);

        assertThat(perUnit(snapshot, "1")).isCloseTo(1 / volts.abs(), within(1e-6));
        assertThat(snapshot.suppliedKva().re())
                .isCloseTo(1000 * amps.over(volts).re(), within(0.01));
        assertThat(Sample.volts(snapshot, "2", 1).degrees()).isCloseTo(-150, within(2.0));
    }

    @Test
    void anOpenWindingCarriesNothing() throws Exception {
        Snapshot snapshot = solve(
                threeWindings("hv", 0, false, table("switch", "bus element et closed", "1 0 t3 false")),
                NetworkFile.Controls.OFF);

        assertThat(snapshot.cutOff()).containsExactly("1");
        assertThat(snapshot.suppliedKva().re()).isCloseTo(30, within(0.1));
    }

    @Test
    void aTapControllerActsWhenAskedAndInACase() throws Exception {
        String text = threeWindings("hv", 3, false, DISCRETE_3W);
        Sample plain = new Sample(folder, "a.json", text);

        assertThat(plain.solve().controls()).isEmpty();
        assertThat(plain.warnings)
                .singleElement()
                .asString()
                .contains("tap controllers are not run", "Turn controls on");
        assertThat(plain.imported(ImportOptions.defaults())
                        .network()
                        .asCircuit()
                        .circuit()
                        .regulators())
                .hasSize(1);
        Snapshot snapshot = solve(text, NetworkFile.Controls.ON);
        assertThat(snapshot.controls())
                .containsExactly(
                        new ControlPosition("controller 0", ControlKind.REGULATOR, 3, 0, ControlPosition.Rest.SETTLED));
        assertThat(perUnit(snapshot, "2")).isBetween(0.98, 1.01);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'element': 'trafo3w', 'element_index': {'_class': 'array', '_object': [0]}, 'side': 'mv', 'vm_set_pu': [1.013], 'tol': 1e-4",
                "'_state': {'trafotype': '3W', 'tid': 0, 'side': 'mv', 'u_set': 1.013, 'tol': 1e-4}"
            })
    void aContinuousTapHoldsItsVoltage(String state) throws Exception {
        Snapshot snapshot = solve(
                threeWindings("mv", 0, false, controller("ContinuousTapControl", state)), NetworkFile.Controls.ON);

        assertThat(perUnit(snapshot, "1")).isCloseTo(1.013, within(2.1e-4));
    }

    @Test
    void otherControllersAreNamedAndAFaultyOneIsRefusedOnlyIfItMustAct() throws Exception {
        Sample other = new Sample(folder, "b.json", threeWindings("hv", 0, false, controller("ConstControl", "")));
        other.read();
        String faulty = threeWindings("hv", 0, false, DISCRETE_3W.replace("1.01", "0.9"));
        Sample sample = new Sample(folder, "a.json", faulty);
        sample.imported(ImportOptions.defaults());

        assertThat(other.warnings).singleElement().asString().contains("not run", "controller 0 (ConstControl)");
        assertThat(sample.warnings)
                .anyMatch(warning -> warning.contains("a tap controller is left out, because its vm_upper_pu"));
        assertThatThrownBy(() -> solve(faulty, NetworkFile.Controls.ON))
                .hasMessageContaining("'controller 0': its vm_upper_pu is not above");
    }
}
