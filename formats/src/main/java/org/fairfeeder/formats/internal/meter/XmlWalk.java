package org.fairfeeder.formats.internal.meter;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.formats.internal.table.Sheet;

/** Streams the elements of an XML sheet. It has no DTD and no entities, so it never reads another file or address. */
final class XmlWalk {
    private static final long MAX_CHARS = 256L << 20;
    private static final int MAX_DEPTH = 32;
    private static final int MAX_TEXT_CHARS = 1000;

    /** Names are without their namespaces. */
    interface Visitor {
        /** An attribute that is absent is empty text. */
        void start(String name, String parent, UnaryOperator<String> attribute, long line);

        /** Receives the end of an element. Long text is cut short. */
        void end(String name, String parent, String text, long line);
    }

    private XmlWalk() {}

    /** Throws a {@link Refusal} if the XML cannot be read. */
    static void over(Sheet sheet, Visitor visitor) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
        try (Reader text = limited(sheet.text())) {
            walk(factory.createXMLStreamReader(text), visitor);
        } catch (XMLStreamException | IOException malformed) {
            String why = String.valueOf(malformed.getMessage()).replaceFirst("(?s).*Message: ", "");
            String where = malformed instanceof XMLStreamException located && located.getLocation() != null
                    ? " on line " + located.getLocation().getLineNumber()
                    : "";
            throw new Refusal(
                    "the XML cannot be read" + where + ": " + why.replaceFirst("\\.$", ""),
                    "Download the whole file again");
        }
    }

    private static void walk(XMLStreamReader xml, Visitor visitor) throws XMLStreamException {
        Deque<String> open = new ArrayDeque<>(List.of(""));
        StringBuilder text = new StringBuilder();
        while (xml.hasNext()) {
            switch (xml.next()) {
                case XMLStreamConstants.DTD ->
                    throw new Refusal("the XML has a DOCTYPE, which Green Button does not use", "Remove it");
                case XMLStreamConstants.START_ELEMENT -> {
                    if (open.size() > MAX_DEPTH) {
                        throw Refusal.ofLimit(
                                "the XML is nested more than " + MAX_DEPTH + " deep",
                                "Check that it is a Green Button file");
                    }
                    visitor.start(
                            xml.getLocalName(),
                            open.element(),
                            name -> Objects.requireNonNullElse(xml.getAttributeValue(null, name), ""),
                            xml.getLocation().getLineNumber());
                    open.push(xml.getLocalName());
                    text.setLength(0);
                }
                case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA ->
                    text.append(
                            xml.getTextCharacters(),
                            xml.getTextStart(),
                            Math.min(xml.getTextLength(), MAX_TEXT_CHARS - text.length()));
                case XMLStreamConstants.END_ELEMENT -> {
                    visitor.end(
                            open.pop(),
                            open.element(),
                            text.toString().strip(),
                            xml.getLocation().getLineNumber());
                    text.setLength(0);
                }
                default -> {}
            }
        }
    }

    private static Reader limited(Reader whole) {
        return new FilterReader(whole) {
            private long chars;

            @Override
            public int read(char[] buffer, int offset, int length) throws IOException {
                int count = super.read(buffer, offset, length);
                chars += count;
                if (chars > MAX_CHARS) {
                    throw Refusal.ofLimit(
                            "the XML is larger than " + (MAX_CHARS >> 20) + " MiB", "Download a shorter period");
                }
                return count;
            }
        };
    }
}
