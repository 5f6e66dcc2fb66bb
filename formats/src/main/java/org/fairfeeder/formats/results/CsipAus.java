package org.fairfeeder.formats.results;

import java.io.IOException;
import java.io.Writer;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.fairfeeder.formats.Checksums;
import org.fairfeeder.operation.HomeEnvelope;

/** One home's envelope as IEEE 2030.5 documents with the CSIP-AUS extension. */
final class CsipAus {
    private static final String SEP = "urn:ieee:std:2030.5:ns";
    private static final String CSIP = "https://csipaus.org/ns";

    @FunctionalInterface
    private interface Body {
        void write() throws XMLStreamException, IOException;
    }

    private final XMLStreamWriter xml;
    private int depth;

    private CsipAus(Writer out) throws XMLStreamException {
        xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out);
    }

    /** A control for each interval. All count as made when the first starts, so that the same input gives the same file. */
    static void controls(HomeEnvelope envelope, Instant start, Duration interval, Writer out) throws IOException {
        int count = envelope.exportLimitKw().size();
        document("DERControlList", Map.of("all", count, "results", count), out, csip -> () -> {
            for (int t = 0; t < count; t++) {
                csip.control(envelope, t, start.getEpochSecond(), interval.toSeconds());
            }
        });
    }

    static void defaultControl(HomeEnvelope envelope, Writer out) throws IOException {
        document("DefaultDERControl", Map.of(), out, csip -> () -> {
            csip.identity(
                    envelope.home().name() + " " + envelope.defaultImportKw() + " " + envelope.defaultExportKw(),
                    "FairFeeder default");
            csip.limits(envelope.defaultImportKw(), envelope.defaultExportKw());
        });
    }

    private static void document(String root, Map<String, Integer> attributes, Writer out, Function<CsipAus, Body> body)
            throws IOException {
        try {
            CsipAus csip = new CsipAus(out);
            csip.xml.writeStartDocument("UTF-8", "1.0");
            csip.element(root, () -> {
                csip.xml.writeDefaultNamespace(SEP);
                csip.xml.writeNamespace("csipaus", CSIP);
                for (Map.Entry<String, Integer> attribute : new TreeMap<>(attributes).entrySet()) {
                    csip.xml.writeAttribute(
                            attribute.getKey(), attribute.getValue().toString());
                }
                body.apply(csip).write();
            });
            csip.xml.flush();
            out.write('\n');
        } catch (XMLStreamException failure) {
            throw new IOException(failure);
        }
    }

    private void control(HomeEnvelope envelope, int t, long firstSecond, long seconds)
            throws XMLStreamException, IOException {
        long start = firstSecond + t * seconds;
        double importKw = envelope.importLimitKw().get(t);
        double exportKw = envelope.exportLimitKw().get(t);
        element("DERControl", () -> {
            identity(
                    envelope.home().name() + " " + start + " " + seconds + " " + importKw + " " + exportKw,
                    "FairFeeder envelope");
            value("creationTime", firstSecond);
            element("EventStatus", () -> {
                value("currentStatus", 0);
                value("dateTime", firstSecond);
                value("potentiallySuperseded", false);
            });
            element("interval", () -> {
                value("duration", seconds);
                value("start", start);
            });
            limits(importKw, exportKw);
        });
    }

    /** A control that changes must have a new identifier, so that is a hash of its content. */
    private void identity(String content, String description) throws XMLStreamException, IOException {
        value("mRID", Checksums.sha256(content).substring(0, 32).toUpperCase(Locale.ROOT));
        value("description", description);
        value("version", 0);
    }

    private void limits(double importKw, double exportKw) throws XMLStreamException, IOException {
        element("DERControlBase", () -> {
            power("csipaus:opModImpLimW", importKw);
            power("csipaus:opModExpLimW", exportKw);
        });
    }

    /** A signed 16-bit value and a power of ten, rounded down. */
    private void power(String name, double kw) throws XMLStreamException, IOException {
        element(name, () -> {
            long value = (long) (1000 * kw + 1e-6);
            int multiplier = 0;
            for (; value > Short.MAX_VALUE; value /= 10) {
                multiplier++;
            }
            value("multiplier", multiplier);
            value("value", value);
        });
    }

    private void element(String name, Body body) throws XMLStreamException, IOException {
        xml.writeCharacters("\n" + "  ".repeat(depth++));
        xml.writeStartElement(name);
        body.write();
        xml.writeCharacters("\n" + "  ".repeat(--depth));
        xml.writeEndElement();
    }

    private void value(String name, Object value) throws XMLStreamException {
        xml.writeCharacters("\n" + "  ".repeat(depth));
        xml.writeStartElement(name);
        xml.writeCharacters(value.toString());
        xml.writeEndElement();
    }
}
