package org.fairfeeder.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import org.fairfeeder.cli.ProgressDisplay.Style;
import org.fairfeeder.options.Scenario;
import org.junit.jupiter.api.Test;

class ProgressDisplayTest {
    private final StringWriter err = new StringWriter();

    private void solve(Style style) {
        ProgressDisplay display = new ProgressDisplay(new PrintWriter(err), "Solving", style);
        display.show(Duration.ofSeconds(100));
        display.advanced(Scenario.F, 0.4);
        display.show(Duration.ofSeconds(140));
        display.show(Duration.ofSeconds(150));
        display.close();
        display.show(Duration.ofMinutes(15));
    }

    @Test
    void aTerminalGetsOneLineThatIsClearedAtTheEnd() {
        solve(Style.BAR);
        assertThat(err.toString())
                .contains("\rSolving, 100 s", "40%", "F (proportional)")
                .doesNotContain("\n")
                .endsWith("\r" + " ".repeat(79) + "\r");
    }

    @Test
    void aPipeGetsWholeLinesAtLongerAndLongerIntervals() {
        solve(Style.LINES);
        assertThat(err.toString().lines())
                .endsWith("progress: Solving, 100 s", "progress: Solving scenario F (proportional), 40%, 150 s");
    }

    @Test
    void theDisplayCanBeOff() {
        solve(Style.NONE);
        assertThat(err.toString()).isEmpty();
    }
}
