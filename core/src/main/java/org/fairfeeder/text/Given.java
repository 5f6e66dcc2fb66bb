package org.fairfeeder.text;

/** Checks the numbers that a user gives. Each method returns its number, or throws {@link IllegalArgumentException} with a message. */
public final class Given {
    private Given() {}

    /** A share from 0 to 1. The subject is such as "the share of homes with PV". */
    public static double share(String subject, double value) {
        return require(subject, value, value >= 0 && value <= 1, "Give 0 to 1, such as 0.8 for 80%");
    }

    /** The size of some equipment. */
    public static double size(String subject, double value) {
        return require(subject, value, value > 0 && value <= 1e6, "Give a value above 0, and at most a million");
    }

    /** A number for which some condition holds. */
    public static double require(String subject, double value, boolean holds, String remedy) {
        if (!holds) {
            throw new IllegalArgumentException(subject + " is " + Text.plain(value) + ". " + remedy + ".");
        }
        return value;
    }
}
