package org.fairfeeder.formats.results;

import java.io.IOException;
import java.io.Writer;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Locale;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.fairfeeder.formats.Checksums;
import org.fairfeeder.operation.HomeEnvelope;

/** One home's envelope as IEEE 2030.5 documents with the CSIP-AUS extension. */
final class CsipAus {
    private static final String SEP = "urn:ieee:std:2030.5:ns";

    /**
     * The value of responseRequired. It asks a client to confirm that it received a control, and then to report what it
     * did with that control.
     */
    private static final String RESPONSES = "03";

    private static final int SCHEDULED = 0;
    private static final int ACTIVE = 1;

    @FunctionalInterface
    private interface Body {
        void write() throws XMLStreamException, IOException;
    }

    private final XMLStreamWriter xml;
    private final String feeder;
    private final CsipOptions options;
    private int depth;

    /** For one document. */
    CsipAus(String feeder, CsipOptions options, Writer out) throws IOException {
        this.feeder = feeder;
        this.options = options;
        try {
            xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out);
        } catch (XMLStreamException failure) {
            throw new IOException(failure);
        }
    }

    /** A control for each interval. */
    void controls(HomeEnvelope envelope, Instant start, Duration interval) throws IOException {
        int count = envelope.exportLimitKw().size();
        document("DERControlList", () -> {
            xml.writeAttribute("all", String.valueOf(count));
            xml.writeAttribute("results", String.valueOf(count));
            for (int t = 0; t < count; t++) {
                control(envelope, t, start.getEpochSecond(), interval.toSeconds());
            }
        });
    }

    void defaultControl(HomeEnvelope envelope) throws IOException {
        document("DefaultDERControl", () -> {
            identity(
                    envelope.home().name() + " " + envelope.defaultImportKw() + " " + envelope.defaultExportKw(),
                    "FairFeeder default");
            limits(envelope.defaultImportKw(), envelope.defaultExportKw());
        });
    }

    private void document(String root, Body body) throws IOException {
        try {
            xml.writeStartDocument("UTF-8", "1.0");
            element(root, () -> {
                xml.writeDefaultNamespace(SEP);
                xml.writeNamespace("csipaus", options.version().namespace);
                body.write();
            });
            xml.writeCharacters("\n");
            xml.flush();
        } catch (XMLStreamException failure) {
            throw new IOException(failure);
        }
    }

    private void control(HomeEnvelope envelope, int t, long firstSecond, long seconds)
            throws XMLStreamException, IOException {
        long start = firstSecond + t * seconds;
        double importKw = envelope.importLimitKw().get(t);
        double exportKw = envelope.exportLimitKw().get(t);
        long issued = options.issued().getEpochSecond();
        element("DERControl", () -> {
            if (options.replyTo().isPresent()) {
                xml.writeAttribute("replyTo", options.replyTo().get().toASCIIString());
            }
            xml.writeAttribute("responseRequired", RESPONSES);
            identity(
                    envelope.home().name() + " " + start + " " + seconds + " " + importKw + " " + exportKw,
                    "FairFeeder envelope");
            value("creationTime", issued);
            element("EventStatus", () -> {
                value("currentStatus", start <= issued ? ACTIVE : SCHEDULED);
                value("dateTime", issued);
                value("potentiallySuperseded", false);
            });
            element("interval", () -> {
                value("duration", seconds);
                value("start", start);
            });
            limits(importKw, exportKw);
        });
    }

    /**
     * Writes a control's identifier (mRID), description and version. A control that is issued again needs a new
     * identifier, even if it repeats earlier limits. So the first 96 bits are a hash of the content and the time of
     * issue. The last 32 bits are the issuer's enterprise number.
     */
    private void identity(String content, String description) throws XMLStreamException, IOException {
        value(
                "mRID",
                (Checksums.sha256(feeder + "\n" + options.issued() + " " + content)
                                        .substring(0, 24)
                                + HexFormat.of().toHexDigits(options.enterpriseNumber(), 8))
                        .toUpperCase(Locale.ROOT));
        value("description", description);
        value("version", 0);
    }

    private void limits(double importKw, double exportKw) throws XMLStreamException, IOException {
        element("DERControlBase", () -> {
            power("csipaus:opModImpLimW", importKw);
            power("csipaus:opModExpLimW", exportKw);
        });
    }

    /** Writes a power in watts as a signed 16-bit value and a power of ten. The power is rounded down. */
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
