package org.fairfeeder.formats.internal.opendss;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.formats.internal.Spelling;
import org.fairfeeder.text.Text;

/**
 * OpenDSS's classes. Each lists its properties in OpenDSS's order, because unnamed values and abbreviations depend on
 * that order.
 */
enum Kind {
    VSOURCE(
            VoltageSource::new,
            "bus1 basekv pu angle frequency phases mvasc3 mvasc1 x1r1 x0r0 isc3 isc1 r1 x1 r0 x0 scantype sequence bus2 z1 z0 z2 puz1 puz0 puz2 basemva yearly daily duty model puzideal"
                    + Shared.CONVERTER),
    LINE(
            LineSection::new,
            "bus1 bus2 linecode length phases r1 x1 r0 x0 c1 c0 rmatrix xmatrix cmatrix switch rg xg rho geometry units spacing wires earthmodel cncables tscables b1 b0 seasons ratings linetype"
                    + Shared.CARRIER),
    LINECODE(
            LineCode::new,
            "nphases r1 x1 r0 x0 c1 c0 units rmatrix xmatrix cmatrix basefreq normamps emergamps faultrate pctperm repair kron rg xg rho neutral b1 b0 seasons ratings linetype like"),
    WIREDATA(WireData::new, Shared.WIRE),
    CNDATA(CableData::concentricNeutral, "k diastrand gmrstrand rstrand " + Shared.CABLE),
    TSDATA(CableData::tapeShield, "diashield tapelayer tapelap " + Shared.CABLE),
    LINEGEOMETRY(
            LineGeometry::new,
            "nconds nphases cond wire x h units normamps emergamps reduce spacing wires cncable tscable cncables tscables seasons ratings linetype like"),
    LINESPACING(LineSpacing::new, "nconds nphases x h units like"),
    TRANSFORMER(
            TransformerBank::new,
            "phases windings wdg bus conn kv kva tap %r rneut xneut buses conns kvs kvas taps xhl xht xlt xscarray thermal n m flrise hsrise %loadloss %noloadloss normhkva emerghkva sub maxtap mintap numtaps subname %imag ppm_antifloat %rs bank xfmrcode xrconst x12 x13 x23 leadlag wdgcurrents core rdcohms seasons ratings"
                    + Shared.CARRIER),
    XFMRCODE(
            TransformerBank::new,
            "phases windings wdg conn kv kva tap %r rneut xneut conns kvs kvas taps xhl xht xlt xscarray thermal n m flrise hsrise %loadloss %noloadloss normhkva emerghkva maxtap mintap numtaps %imag ppm_antifloat %rs x12 x13 x23 rdcohms seasons ratings like"),
    REACTOR(
            Reactor::new,
            "bus1 bus2 phases kvar kv conn rmatrix xmatrix parallel r x rp z1 z2 z0 z rcurve lcurve lmh"
                    + Shared.CARRIER),
    CAPACITOR(Capacitor::new, "bus1 bus2 phases kvar kv conn cmatrix cuf r xl harm numsteps states" + Shared.CARRIER),
    LOAD(
            CustomerLoad::new,
            "phases bus1 kv kw pf model yearly daily duty growth conn kvar rneut xneut status class vminpu vmaxpu vminnorm vminemerg xfkva allocationfactor kva %mean %stddev cvrwatts cvrvars kwh kwhdays cfactor cvrcurve numcust zipv %seriesrl relweight vlowpu puxharm xrharm"
                    + Shared.CONVERTER),
    LOADSHAPE(
            Shape::new,
            "npts interval mult hour mean stddev csvfile sngfile dblfile action qmult useactual pmax qmax sinterval minterval pbase qbase pmult pqcsvfile memorymapping interpolation like"),
    TSHAPE(Shape::new, "npts interval temp hour mean stddev csvfile sngfile dblfile sinterval minterval action like"),
    XYCURVE(XyCurve::new, "npts points yarray xarray csvfile sngfile dblfile x y xshift yshift xscale yscale like"),
    PVSYSTEM(
            PvSystem::new,
            "phases bus1 kv irradiance pmpp %pmpp temperature pf conn kvar kva %cutin %cutout effcurve p-tcurve %r %x model vminpu vmaxpu balanced limitcurrent yearly daily duty tyearly tdaily tduty class usermodel userdata debugtrace varfollowinverter dutystart wattpriority pfpriority %pminnovars %pminkvarmax kvarmax kvarmaxabs"
                    + Shared.INVERTER),
    STORAGE(
            Storage::new,
            "phases bus1 kv conn kw kvar pf kva %cutin %cutout effcurve varfollowinverter kvarmax kvarmaxabs wattpriority pfpriority %pminnovars %pminkvarmax kwrated %kwrated kwhrated kwhstored %stored %reserve state %discharge %charge %effcharge %effdischarge %idlingkw %idlingkvar %r %x model vminpu vmaxpu balanced limitcurrent yearly daily duty dispmode dischargetrigger chargetrigger timechargetrig class dynadll dynadata usermodel userdata debugtrace"
                    + Shared.INVERTER),
    GENERATOR(
            Generator::new,
            "phases bus1 kv kw pf kvar model vminpu vmaxpu yearly daily duty dispmode dispvalue conn status class vpu maxkvar minkvar pvfactor forceon kva mva xd xdp xdpp h d usermodel userdata shaftmodel shaftdata dutystart debugtrace balanced xrdp usefuel fuelkwh %fuel %reserve refuel dynamiceq dynout"
                    + Shared.CONVERTER),
    INVCONTROL(
            InverterControl::new,
            "derlist mode combimode vvc_curve1 hysteresis_offset voltage_curvex_ref avgwindowlen voltwatt_curve dbvmin dbvmax argralowv argrahiv dynreacavgwindowlen deltaq_factor voltagechangetolerance varchangetolerance voltwattyaxis rateofchangemode lpftau risefalllimit deltap_factor eventlog refreactivepower activepchangetolerance monvoltagecalc monbus monbusesvbase voltwattch_curve wattpf_curve wattvar_curve vv_refreactivepower pvsystemlist vsetpoint controlmodel basefreq enabled like"),
    REGCONTROL(
            RegControl::new,
            "transformer winding vreg band ptratio ctprim r x bus delay reversible revvreg revband revr revx tapdelay debugtrace maxtapchange inversetime tapwinding vlimit ptphase revthreshold revdelay revneutral eventlog remoteptratio tapnum reset ldc_z rev_z cogen idle idlereverse idleforward fwdthreshold basefreq enabled like"),
    CAPCONTROL(
            CapControl::new,
            "element terminal capacitor type ptratio ctratio onsetting offsetting delay voltoverride vmax vmin delayoff deadtime ctphase ptphase vbus eventlog usermodel userdata pctminkvar reset controlsignal basefreq enabled like"),
    SWTCONTROL(
            SwitchControl::new, "switchedobj switchedterm action lock delay normal state reset basefreq enabled like"),

    /**
     * Any class that is not modelled. Its properties are not checked. {@link Unmodelled} decides whether such an object
     * is skipped or refused.
     */
    OTHER(Unmodelled::new, "enabled state action normal");

    /** The properties that classes inherit. */
    private static final class Shared {
        static final String WIRE =
                "rdc rac runits gmrac gmrunits radius radunits normamps emergamps diam seasons ratings capradius like";
        static final String CABLE = "epsr inslayer diains diacable " + WIRE;
        static final String CARRIER = " normamps emergamps faultrate pctperm repair basefreq enabled like";
        static final String CONVERTER = " spectrum basefreq enabled like";
        static final String INVERTER =
                " kvdc kp pitol safevoltage safemode dynamiceq dynout controlmode amplimit amplimitgain" + CONVERTER;
    }

    @SuppressWarnings("ImmutableEnumChecker") // a constructor reference has no state
    final Supplier<DssObject> blank;

    @SuppressWarnings("ImmutableEnumChecker") // never changed once built
    final Names properties;

    Kind(Supplier<DssObject> blank, String properties) {
        this.blank = blank;
        this.properties = new Names(properties);
    }

    /** The kind of a class name in lower case. */
    static Kind of(String className) {
        List<String> known = new ArrayList<>(Unmodelled.CLASSES);
        for (Kind kind : values()) {
            if (kind != OTHER && kind.label().equals(className)) {
                return kind;
            }
            known.add(kind.label());
        }
        if (!Unmodelled.CLASSES.contains(className)) {
            throw new Refusal(
                    "OpenDSS has no class " + Text.quoted(className),
                    Spelling.meant(className, known)
                            .map(meant -> "Change it to " + meant)
                            .orElse("Write Class.name, as in Line.a"));
        }
        return OTHER;
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /**
     * Whether the class is library data that elements refer to. A second New with the same name only edits such an
     * object.
     */
    boolean isLibrary() {
        return this != OTHER && properties.find("enabled") < 0;
    }
}
