package org.fairfeeder.formats.internal.opendss;

import org.fairfeeder.formats.internal.feeder.Equipment;
import org.fairfeeder.model.Battery;

/**
 * An OpenDSS Storage element. A power flow uses the state that the script gives it. In a case, it becomes a battery to
 * schedule.
 */
final class Storage extends Inverter {
    private double ratedKw = 25;
    private double capPercent = 100;
    private double ratedKwh = 50;
    private double storedKwh = 50;
    private double reservePercent = 20;
    private double chargePercent = 100;
    private double dischargePercent = 100;
    private double chargeEfficiency = 0.9;
    private double dischargeEfficiency = 0.9;
    private double idlingPercent = 1;
    private boolean ownKva;
    private String state = "idling";

    Storage() {
        super(25, 0);
    }

    @Override
    boolean ratesOnPhases() {
        return false;
    }

    @Override
    void set(String property, Value value) {
        ownKva |= property.equals("kva");
        switch (property) {
            case "kw" -> {
                state = value.number() > 0 ? "discharging" : value.number() < 0 ? "charging" : "idling";
                dischargePercent = value.number() > 0 ? 100 * value.number() / ratedKw : dischargePercent;
                chargePercent = value.number() < 0 ? -100 * value.number() / ratedKw : chargePercent;
            }
            case "kwrated" -> {
                ratedKw = value.positive();
                kva = ownKva ? kva : ratedKw;
            }
            case "kwhrated" -> {
                ratedKwh = value.positive();
                storedKwh = ratedKwh;
            }
            case "%kwrated" -> capPercent = value.notNegative();
            case "kwhstored" -> storedKwh = value.notNegative();
            case "%stored" -> storedKwh = ratedKwh * value.notNegative() / 100;
            case "%reserve" -> reservePercent = value.notNegative();
            case "state" ->
                state = value.lower().startsWith("c")
                        ? "charging"
                        : value.lower().startsWith("d")
                                ? "discharging"
                                : value.choice("idling idle charging discharging");
            case "%discharge" -> dischargePercent = value.notNegative();
            case "%charge" -> chargePercent = value.notNegative();
            case "%effcharge" -> chargeEfficiency = value.positive() / 100;
            case "%effdischarge" -> dischargeEfficiency = value.positive() / 100;
            case "%idlingkw" -> idlingPercent = value.number();
            default -> super.set(property, value);
        }
    }

    private double reserveKwh() {
        return ratedKwh * Math.min(100, reservePercent) / 100;
    }

    @Override
    void endOfLine() {
        if (state.equals("charging") ? storedKwh >= ratedKwh : storedKwh <= reserveKwh()) {
            state = "idling";
        }
    }

    @Override
    void addTo(Assembly assembly, Definition definition) {
        double percent = state.equals("charging")
                ? -Math.min(chargePercent, capPercent)
                : state.equals("discharging") ? Math.min(dischargePercent, capPercent) : 0;
        double kw = ratedKw * percent / 100;
        double idlingKw = ratedKw * idlingPercent / 100;
        boolean on = Math.abs(kw) >= cutOutPercent / 100 * kva;
        boolean working = on && kw != 0;
        Equipment equipment = add(
                assembly,
                definition,
                Equipment.Role.STORAGE,
                drawKva(working ? kw : -idlingKw / efficiency(idlingKw), ratedKw, on, !working));
        equipment.battery = new Battery(
                ratedKwh,
                Math.min(kva, ratedKw * capPercent / 100),
                Math.sqrt(chargeEfficiency * dischargeEfficiency),
                Math.max(reserveKwh(), Math.min(ratedKwh, storedKwh)),
                reserveKwh());
        if (shapes.chosen(assembly.settings).isPresent()) {
            assembly.feeder.flowWarnings.add(
                    definition.place,
                    definition.name,
                    "storage stays in the state that is written, and is not dispatched by its shape",
                    "Set its kw for the time that you want");
        }
    }
}
