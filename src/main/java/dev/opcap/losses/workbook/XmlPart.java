package dev.opcap.losses.workbook;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.InputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** A walk through one XML part of a workbook. It goes by local names, which strict and transitional files share. */
final class XmlPart {
    private static final XMLInputFactory FACTORY = factory();

    /** How a workbook writes a character that XML cannot hold, such as _x000D_. */
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private final XMLStreamReader reader;

    XmlPart(InputStream in) throws XMLStreamException {
        reader = FACTORY.createXMLStreamReader(in);
    }

    private static XMLInputFactory factory() {
        XMLInputFactory factory = new InputFactoryImpl();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // A lazy parser reports damage in an unchecked exception, with its class in the message.
        factory.setProperty("com.ctc.wstx.lazyParsing", false);
        return factory;
    }

    /** Moves to the next start of an element, at any depth; false once an element named {@code parent} or the part ends. */
    boolean nextIn(String parent) throws XMLStreamException {
        while (reader.hasNext()) {
            int event = reader.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                return true;
            }
            if (event == XMLStreamConstants.END_ELEMENT && is(parent)) {
                return false;
            }
        }
        return false;
    }

    /** Moves to the next element of this name within {@code parent}. */
    boolean next(String element, String parent) throws XMLStreamException {
        while (nextIn(parent)) {
            if (is(element)) {
                return true;
            }
        }
        return false;
    }

    boolean is(String element) {
        return reader.getLocalName().equals(element);
    }

    /** Empty if the element has no such attribute. */
    String attribute(String name) {
        for (int i = 0; i < reader.getAttributeCount(); i++) {
            if (reader.getAttributeLocalName(i).equals(name)) {
                return reader.getAttributeValue(i);
            }
        }
        return "";
    }

    int wholeAttribute(String name, int ifAbsent) {
        String value = attribute(name).strip();
        return value.isEmpty() ? ifAbsent : Integer.parseInt(value);
    }

    String text() throws XMLStreamException {
        return reader.getElementText();
    }

    /** The runs of a string, without the guides to pronunciation that Japanese workbooks add. */
    String richText() throws XMLStreamException {
        String element = reader.getLocalName();
        StringBuilder text = new StringBuilder();
        while (nextIn(element)) {
            if (is("t")) {
                text.append(text());
            } else if (is("rPh")) {
                // No element has an empty name, so this passes them all.
                next("", "rPh");
            }
        }
        return unescape(text.toString());
    }

    static String unescape(String text) {
        return text.contains("_x")
                ? ESCAPE.matcher(text)
                        .replaceAll(escape ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(escape.group(1), 16))))
                : text;
    }
}
