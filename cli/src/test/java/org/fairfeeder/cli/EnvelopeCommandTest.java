package org.fairfeeder.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.stream.Stream;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.casefolder.CaseFolder;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Line;
import org.fairfeeder.model.Network;
import org.fairfeeder.model.Source;
import org.fairfeeder.model.Tariff;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EnvelopeCommandTest {
    @TempDir
    Path folder;

    /** The line carries 17.457 kW out, and the neighbour takes 4 kW of that. */
    @BeforeEach
    void writeCase() throws BadInputException {
        CaseFolder.write(
                Case.of(
                        "pilot",
                        Network.of(Source.of("s", 230), Line.of("s", "a", 1, 0)),
                        new Horizon(LocalDateTime.of(2024, 1, 1, 11, 0), Duration.ofMinutes(5), 2),
                        Tariff.flat(0.3, 0.1),
                        Home.of("in", "a", 0, 0).withPv(30, 30, 30).withLimitsKw(7.2, 30),
                        Home.of("out", "a", 1, 1).withPv(5, 5, 5).withControlled(false)),
                folder.resolve("case"),
                "");
    }

    private Run run(Object... options) {
        return Run.of(Stream.concat(
                        Stream.of(
                                "envelopes",
                                folder.resolve("case"),
                                "--out",
                                folder.resolve("out"),
                                "--no-volt-var",
                                "--time-zone",
                                "Australia/Sydney"),
                        Arrays.stream(options))
                .toArray());
    }

    @Test
    void theControlsForEnvoyAreInWattsAndUtc() throws IOException {
        Path sites = Files.writeString(folder.resolve("sites.csv"), "home,site_id\nin,42.0\n");
        assertThat(run("--envoy-sites", sites).status()).isZero();

        Path file = folder.resolve("out/envoy-controls.json");
        double exportKw = Csv.column(Csv.rows(folder.resolve("out/envelopes.csv")), "export_limit_kw")[1];
        assertThat(exportKw).isBetween(13.44, 13.457);
        assertThat(Files.readString(file).replaceAll("\\s", ""))
                .startsWith("[{")
                .endsWith(
                        "},{\"site_id\":42,\"calculation_log_id\":null,\"start_time\":\"2024-01-01T00:05:00Z\",\"duration_seconds\":300,"
                                + "\"import_limit_watts\":7200,\"export_limit_watts\":" + Math.round(1000 * exportKw)
                                + "}]");
        run();
        assertThat(file).as("the controls of an earlier run").doesNotExist();
    }

    @Test
    void everyProblemOfTheSitesIsNamed() throws IOException {
        Run run = run("--envoy-sites", Files.writeString(folder.resolve("sites.csv"), "home,site_id\na,1\nb,1\nc,x\n"));

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err())
                .contains("site 1 is also on line 2", "site_id is 'x'", "'in' is controlled, and has no site");
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void anUnsafeFloorIsToldWithItsPlaceAndTime() throws IOException {
        Run run = run("--export-floor-kw", 14, "--forecast-margin-kw", 1);

        assertThat(run.err())
                .contains("the floor of 14 kW for export is not safe at 1 home, in 2 intervals from 2024-01-01T11:00");
        assertThat(run.out()).contains("0.00 kW less export", "to 1 kW a home");
        assertThat(Csv.column(Csv.rows(folder.resolve("out/bindings.csv")), "below_floor_kw"))
                .containsExactly(new double[] {1.543, 0, 1.543, 0}, within(0.02));
    }

    @ParameterizedTest
    @CsvSource({
        "--guarantee, all, any-mix or together",
        "--source-margin-v, 100, a quarter",
        "--import-floor-kw, -1, Give 0 to"
    })
    void badTermsAreRefused(String flag, String value, String remedy) {
        assertThat(run(flag, value).err()).contains(remedy);
        assertThat(folder.resolve("out")).doesNotExist();
    }
}
