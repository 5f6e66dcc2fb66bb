package org.fairfeeder.internal.uses.simulation;

import java.util.List;
import org.fairfeeder.internal.home.HomePlan;

/**
 * What the homes are to do in one interval.
 *
 * @param plans each home follows the first interval of its plan
 * @param curtailedKw the PV power that each home expects to lose
 * @param verified whether these orders keep the network's limits if the forecast is right
 */
@SuppressWarnings("ArrayRecordComponent") // handed over once, and never compared
record Orders(
        List<HomePlan> plans, double[] curtailedKw, double[] exportLimitKw, double[] importLimitKw, boolean verified) {}
