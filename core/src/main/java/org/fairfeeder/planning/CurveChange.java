package org.fairfeeder.planning;

import java.util.Optional;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Curves;

/** The same curves in every inverter, in place of the case's and the homes' own. */
public record CurveChange(Curves curves) implements Change {
    @Override
    public RemedyKind kind() {
        return RemedyKind.CURVE;
    }

    @Override
    public String setting() {
        return "curves " + curves.name();
    }

    @Override
    public Optional<String> place() {
        return Optional.empty();
    }

    @Override
    public Case applyTo(Case input) {
        return input.withCurves(curves)
                .withHomes(input.homes().stream()
                        .map(home -> home.curves().isPresent() ? home.withCurves(curves) : home)
                        .toList());
    }
}
