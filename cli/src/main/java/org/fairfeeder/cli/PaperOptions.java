package org.fairfeeder.cli;

import java.util.EnumMap;
import java.util.Map;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.PaperSetting;
import org.fairfeeder.options.Rule;
import org.fairfeeder.text.Text;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.ISetter;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** An option for each parameter of the paper's method. */
final class PaperOptions {
    final Map<PaperSetting, Double> given = new EnumMap<>(PaperSetting.class);

    static String flag(PaperSetting setting) {
        return "--" + setting.label().replace('_', '-');
    }

    @Spec
    void addTo(CommandSpec mixin) {
        int order = 40;
        for (PaperSetting setting : PaperSetting.values()) {
            mixin.addOption(OptionSpec.builder(flag(setting))
                    .paramLabel("X")
                    .type(Double.class)
                    .order(order++)
                    .description("Paper's method: " + meaning(setting) + " (default: " + defaults(setting) + ").")
                    .hasInitialValue(false)
                    .setter(new ISetter() {
                        @Override
                        public <T> T set(T value) {
                            given.put(setting, (Double) value);
                            return value;
                        }
                    })
                    .build());
        }
    }

    private static String defaults(PaperSetting setting) {
        double usual = setting.defaultFor(Rule.PROPORTIONAL);
        double egalitarian = setting.defaultFor(Rule.EGALITARIAN);
        return usual == egalitarian
                ? Text.plain(usual)
                : Text.fixed(usual, 2) + "; egalitarian " + Text.fixed(egalitarian, 2);
    }

    private static String meaning(PaperSetting setting) {
        return switch (setting) {
            case ALPHA -> "the weight of fairness against cost";
            case BETA -> "the damping on reactive power";
            case RHO_P -> "the first penalty on active power";
            case RHO_Y -> "the first penalty on curtailment";
            case RHO_Q -> "the first penalty on reactive power";
            case EPS_ABS -> "the absolute tolerance";
            case EPS_REL -> "the relative tolerance";
            case TAU_INCR -> "a penalty rises by the factor 1 + X";
            case TAU_DECR -> "a penalty falls by the factor 1 + X";
            case MU_INCR -> "raise a penalty if primal > X dual";
            case MU_DECR -> "else lower it if dual > X primal";
            case GAMMA -> "the kW that keeps the proportional penalty finite";
            case BALANCE_ITERATIONS -> "the iterations of residual balancing";
            case MAX_ITERATIONS -> "the most iterations";
        };
    }

    Options applyTo(Options options) {
        Options applied = options;
        for (Map.Entry<PaperSetting, Double> setting : given.entrySet()) {
            applied = applied.withPaperSetting(setting.getKey(), setting.getValue());
        }
        return applied;
    }
}
