package org.fairfeeder.formats.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.Snapshot;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.model.Case;

/** A network file that a test writes. */
final class Sample {
    static final Path EXAMPLE = Path.of("../examples/opendss/Master.dss");

    /** A source so stiff that its bus, s, holds 230 V on each phase. */
    static final String STIFF = "New Circuit.c bus1=s basekv=(0.23 3 sqrt *) z1=[1e-7 0]\n";

    final Path file;
    final List<String> warnings = new ArrayList<>();

    Sample(Path file) {
        this.file = file;
    }

    Sample(Path folder, String name, String text) {
        this(folder.resolve(name));
        try {
            Files.createDirectories(file.getParent());
            Files.writeString(file, text);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    NetworkFile read() throws BadInputException {
        return NetworkFile.read(file, NetworkFile.Model.AS_WRITTEN, warning -> warnings.add(warning.toString()));
    }

    Snapshot solve() throws BadInputException {
        return read().powerFlow(Optional.empty(), false).orElseThrow();
    }

    Snapshot solveAt(double minutes) throws BadInputException {
        return read().powerFlow(Optional.of(Duration.ofSeconds(Math.round(60 * minutes))), false)
                .orElseThrow();
    }

    Case imported(ImportOptions options) throws BadInputException {
        return read().toCase(options).input();
    }

    /** What reading and importing refuse, each from its file's name on. */
    List<String> problems() {
        return catchThrowableOfType(BadInputException.class, () -> imported(ImportOptions.defaults()))
                .problems()
                .stream()
                .map(problem -> problem.file().getFileName() + ":" + problem.line() + ": " + problem.cause())
                .toList();
    }

    static Complex volts(Snapshot snapshot, String bus, int node) {
        return node == 0
                ? Complex.ZERO
                : snapshot.voltages().stream()
                        .filter(each -> each.bus().name().equals(bus) && each.node() == node)
                        .findFirst()
                        .orElseThrow()
                        .volts();
    }

    static void assertClose(Complex actual, double re, double im, double tolerance) {
        assertThat(new double[] {actual.re(), actual.im()}).containsExactly(new double[] {re, im}, within(tolerance));
    }
}
