package org.fairfeeder.fleet;

/** The tables of a fleet. */
enum FleetTable {
    DAYS(
            Fleet.DAYS,
            "feeder,day,scenario,status,converged,intervals,violations,min_voltage_v,max_voltage_v,pv_available_kwh,curtailed_kwh,losses_kwh,bills,cost,jain_index,worst_off_home,worst_off_share,reason"),
    HOMES(
            "homes.csv",
            "feeder,home,year,scenario,days,pv_available_kwh,imported_kwh,exported_kwh,curtailed_kwh,curtailed_share,bill,bill_change"),
    FEEDERS(
            "feeders.csv",
            "feeder,scenario,status,homes,days,days_broken,min_voltage_v,max_voltage_v,pv_available_kwh,curtailed_kwh,cost,worst_off_home,worst_off_share,unfairness,warnings,reason");

    final String file;
    final String header;

    FleetTable(String file, String header) {
        this.file = file;
        this.header = header;
    }
}
