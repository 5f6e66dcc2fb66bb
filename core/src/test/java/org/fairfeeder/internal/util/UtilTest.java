package org.fairfeeder.internal.util;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.fairfeeder.text.Text;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UtilTest {
    @ParameterizedTest
    @CsvSource({
        "1.23456, 4, 1.2346",
        "-0.00004, 4, 0.0000",
        "-0.5, 2, -0.50",
        "9.99996, 4, 10.0000",
        "17, 0, 17",
        "1e13, 1, 10000000000000.0"
    })
    void writesFixedDecimals(double value, int decimals, String text) {
        assertThat(Text.fixed(value, decimals)).isEqualTo(text);
    }

    @Test
    void workersRunEveryItemOnceAndPassOnFailures() {
        try (Workers workers = new Workers(3)) {
            int[] runs = new int[37];
            for (int loop = 0; loop < 500; loop++) {
                workers.forEach(runs.length, (index, worker) -> runs[index]++);
            }
            assertThat(runs).containsOnly(500);
            assertThatThrownBy(() -> workers.forEach(10, (index, worker) -> runs[30 + index]++))
                    .isInstanceOf(ArrayIndexOutOfBoundsException.class);
        }
    }
}
