package org.fairfeeder.formats.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fairfeeder.formats.network.Sample.volts;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairfeeder.circuit.Snapshot;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Home;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The expected voltages are what pandapower 3.5.4 gives for the same invented network. */
class PandapowerTest {
    private static final double[] BALANCED_PU = {1.02, 0.99193905, 0.98329555};
    private static final double[] FAR_PHASES_PU = {0.89783513, 0.97591092, 1.00779083};

    @TempDir
    Path folder;

    static String quoted(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", " ") + '"';
    }

    /** A table, from its columns and its rows, each with spaces between the cells. */
    static String table(String name, String columns, String... rows) {
        UnaryOperator<String> list = cells -> Arrays.stream(cells.split(" "))
                .map(cell -> cell.matches("[-.0-9]+|true|false|null") ? cell : quoted(cell))
                .collect(Collectors.joining(",", "[", "]"));
        String inside = "{\"columns\":" + list.apply(columns) + ",\"index\":"
                + IntStream.range(0, rows.length).boxed().toList() + ",\"data\":"
                + Arrays.stream(rows).map(list).toList() + "}";
        return quoted(name)
                + ": {\"_module\": \"pandas.core.frame\", \"_class\": \"DataFrame\", \"orient\": \"split\", \"_object\": "
                + quoted(inside) + "},\n";
    }

    static String tables(String more) {
        return "{\n"
                + table("bus", "name vn_kv in_service", "mv 20 true", "lv 0.4 true", "end 0.4 true", "off 0.4 true")
                + table(
                        "ext_grid",
                        "bus vm_pu va_degree in_service s_sc_max_mva rx_max r0x0_max x0x_max",
                        "0 1.02 0 true 50 0.2 0.3 1.5")
                + table(
                        "trafo",
                        "hv_bus lv_bus sn_mva vn_hv_kv vn_lv_kv vk_percent vkr_percent pfe_kw i0_percent shift_degree tap_side tap_pos tap_neutral tap_step_percent tap_changer_type vector_group vk0_percent vkr0_percent mag0_percent mag0_rx si0_hv_partial",
                        "0 1 0.25 20 0.4 4 1.3 0.6 0.3 150 hv 1 0 2.5 Ratio Dyn 3.5 1.2 100 0.2 0.9")
                + table(
                        "line",
                        "from_bus to_bus length_km r_ohm_per_km x_ohm_per_km c_nf_per_km max_i_ka parallel r0_ohm_per_km x0_ohm_per_km c0_nf_per_km",
                        "1 2 0.4 0.2 0.08 260 0.27 2 0.8 0.3 100",
                        "2 3 0.4 0.2 0.08 260 0.27 1 0.8 0.3 100")
                + table("switch", "bus element et closed", "3 1 l false")
                + table(
                        "load",
                        "name bus p_mw q_mvar scaling type in_service",
                        "shop 2 0.08 0.02 0.5 wye true",
                        "shut 2 9 9 1 wye false")
                + table("sgen", "bus p_mw q_mvar sn_mva type", "2 0.01 0 0.012 wye")
                + more + "\"version\": \"3.5.4\", \"name\": \"street\", \"f_hz\": 50.0}";
    }

    static String wrapped(String tables) {
        return "{\"_module\": \"pandapower.auxiliary\", \"_class\": \"pandapowerNet\", \"_object\": " + tables + "}";
    }

    static String unbalanced() {
        return wrapped(tables(table(
                "asymmetric_load",
                "bus p_a_mw p_b_mw p_c_mw q_a_mvar q_b_mvar q_c_mvar type",
                "2 0.04 0.01 0 0.01 0 0 wye",
                "2 0.01 0 0 0 0 0 delta")));
    }

    private Sample file(String text) {
        return new Sample(folder, "a.json", text);
    }

    private static double[] perUnit(Snapshot snapshot, Predicate<Snapshot.NodeVoltage> chosen) {
        return snapshot.voltages().stream()
                .filter(chosen)
                .mapToDouble(node -> node.volts().abs() / node.bus().baseV())
                .toArray();
    }

    private static Stream<String> layouts() {
        String old = tables("")
                .replace("p_mw", "p_kw")
                .replace("q_mvar", "q_kvar")
                .replace("sn_mva", "sn_kva")
                .replace("0.08,0.02", "80,20")
                .replace("2,0.01,0,0.012", "2,-10,0,12")
                .replace("0,1,0.25", "0,1,250")
                .replace("vk_percent", "vsc_percent")
                .replace("vkr_percent", "vscr_percent")
                .replace("tap_neutral", "tp_mid")
                .replace("tap_step_", "tp_st_")
                .replace("tap_", "tp_");
        String byColumns = old.replaceFirst(
                "\"bus\":.*", "\"bus\": {\"vn_kv\": {\"0\": 20, \"1\": 0.4, \"2\": 0.4, \"3\": 0.4}},");
        return Stream.of(wrapped(tables("")), wrapped(quoted(tables(""))), old, byColumns);
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void everyLayoutGivesPandapowersBalancedVoltages(String text) throws Exception {
        Snapshot snapshot = file(text).solve();

        assertThat(perUnit(snapshot, node -> node.volts().abs() > 0)).containsExactly(BALANCED_PU, within(1e-7));
        assertThat(snapshot.cutOff()).containsExactly("3");
    }

    /** Before version 3.4, a mag0_percent of 1 meant what 100 does now. */
    @Test
    void asymmetricLoadsGiveItsThreePhaseVoltages() throws Exception {
        for (String text :
                List.of(unbalanced(), unbalanced().replace("3.5.4", "2.14.1").replace("1.2,100,", "1.2,1,"))) {
            Snapshot snapshot = file(text).solve();

            assertThat(perUnit(snapshot, node -> node.bus().name().equals("2")))
                    .containsExactly(FAR_PHASES_PU, within(1e-6));
            assertThat(volts(snapshot, "1", 1).degrees()).isCloseTo(-150, within(3.0));
        }
    }

    @Test
    void loadsBecomeHomesWithTheirPvAndRatings() throws Exception {
        Case input = file(wrapped(tables(""))).imported(ImportOptions.defaults());

        Home shop = input.homes().get(0);
        assertThat(input.homes()).extracting(Home::name).containsExactly("shop");
        assertThat(Arrays.stream(shop.demandKw().toArray()).max().orElseThrow()).isEqualTo(40);
        assertThat(shop.demandKvar(7) / shop.demandKw().get(7)).isCloseTo(0.25, within(1e-6));
        assertThat(shop.inverterKva()).isEqualTo(12);
        assertThat(input.network().asCircuit().circuit().branches().get(0).maxA())
                .isEqualTo(540);
    }

    @Test
    void everyProblemIsListedWithItsTableAndRow() {
        String text = wrapped(tables(table("xward", "bus in_service", "0 false", "0 true")))
                .replace("[1,2,0.4", "[1,9,0.4")
                .replace("0.08,0.02", "null,0.02");

        assertThat(file(text).problems())
                .containsExactly(
                        "a.json:5: 'line 0': to_bus is '9', which is not in the table of buses",
                        "a.json:7: 'load 0': p_mw is missing",
                        "a.json:9: 'xward 1': the element xward is not supported");
    }

    @Test
    void otherJsonIsRefused() {
        assertThat(file("{\"a\": 1}").problems()).singleElement().asString().contains("not a pandapower network");
        assertThat(file("{\n\"bus\": [1,").problems())
                .singleElement()
                .asString()
                .startsWith("a.json:2: this is not valid JSON");
        assertThat(file("[".repeat(100_000)).problems())
                .singleElement()
                .asString()
                .contains("nesting depth");
    }
}
