package dev.opcap.losses.workbook;

import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** The parts of an .xlsx file, and the links between them. */
final class XlsxArchive {
    /** A part that gives away each other kind of zipped document. */
    private static final Map<String, String> OTHER_KINDS = Map.of(
            "xl/workbook.bin", "a binary .xlsb workbook",
            "word/document.xml", "a Word document",
            "ppt/presentation.xml", "a PowerPoint presentation",
            "content.xml", "an OpenDocument file, such as .ods",
            "index/document.iwa", "an Apple Numbers or Pages file");

    private static final String USUAL_WORKBOOK = "xl/workbook.xml";
    private static final Pattern SLASH = Pattern.compile("[/\\\\]");

    /** @param type the last word of the type, such as "styles", in which strict and transitional files agree */
    record PartLink(String id, String type, String part) {}

    private final ZipFile zip;
    private final Map<String, ZipArchiveEntry> parts = new HashMap<>();
    private final String workbook;

    XlsxArchive(byte[] bytes, WorkbookFaults faults) throws IOException, XMLStreamException {
        // The archive is in memory, so it has nothing to close.
        zip = new ZipFile(new SeekableInMemoryByteChannel(bytes));
        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
            if (entry.getGeneralPurposeBit().usesEncryption()) {
                throw faults.password();
            }
            parts.putIfAbsent(plain(entry.getName()), entry);
        }
        if (parts.keySet().stream().noneMatch(part -> part.matches("(.*/)?workbook\\d*\\.xml"))) {
            throw OTHER_KINDS.entrySet().stream()
                    .filter(kind -> has(kind.getKey()))
                    .findFirst()
                    .map(kind -> faults.otherKind(kind.getValue()))
                    .orElseGet(() -> faults.refusal(
                            "is a zip archive, but not an .xlsx workbook; unpack it, or save it as .xlsx or CSV"));
        }
        new ZipGuard(bytes.length, faults).check(zip);
        workbook = has(USUAL_WORKBOOK) ? USUAL_WORKBOOK : linked(links(""), "officeDocument", USUAL_WORKBOOK);
    }

    String workbook() {
        return workbook;
    }

    boolean has(String part) {
        return parts.containsKey(part);
    }

    XmlPart open(String part) throws IOException, XMLStreamException {
        ZipArchiveEntry entry = parts.get(part);
        if (entry == null) {
            throw new IOException("the part " + part + " is missing");
        }
        return new XmlPart(zip.getInputStream(entry));
    }

    /** The links from a part, or from the archive itself for "". */
    List<PartLink> links(String from) throws IOException, XMLStreamException {
        String folder = from.substring(0, from.lastIndexOf('/') + 1);
        String list = folder + "_rels/" + from.substring(folder.length()) + ".rels";
        List<PartLink> links = new ArrayList<>();
        if (has(list)) {
            XmlPart xml = open(list);
            while (xml.next("Relationship", "Relationships")) {
                String type = xml.attribute("Type");
                links.add(new PartLink(
                        xml.attribute("Id"),
                        type.substring(type.lastIndexOf('/') + 1),
                        resolve(folder, xml.attribute("Target"))));
            }
        }
        return links;
    }

    /** The part of this type, or the one with the usual name if no link leads to one. */
    String linked(List<PartLink> links, String type, String usual) {
        return links.stream()
                .filter(link -> link.type().equals(type) && has(link.part()))
                .map(PartLink::part)
                .findFirst()
                .orElse(usual);
    }

    private String resolve(String folder, String target) {
        String part = plain(SLASH.matcher(target).lookingAt() ? target : folder + target);
        return has(part) || !part.matches("([^%+]|%\\p{XDigit}{2})*+")
                ? part
                : plain(URLDecoder.decode(part, StandardCharsets.UTF_8));
    }

    /** Writers differ in letter case, in the direction of slashes and in the use of "..". */
    private static String plain(String path) {
        Deque<String> steps = new ArrayDeque<>();
        for (String step : SLASH.split(path.toLowerCase(Locale.ROOT), -1)) {
            if (step.equals("..")) {
                steps.pollLast();
            } else if (!step.isEmpty() && !step.equals(".")) {
                steps.add(step);
            }
        }
        return String.join("/", steps);
    }
}
