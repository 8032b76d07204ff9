import com.ibm.as400.access.PipedSystem;
import com.ibm.as400.data.PcmlException;
import com.ibm.as400.data.PcmlSpecificationException;
import com.ibm.as400.data.ProgramCallDocument;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.StringReader;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/**
 * For each PCML file, makes up a reply to each program and prints what JTOpen reads from it. No
 * socket is opened. The lines, with tabs between their cells, are:
 *
 * <pre>
 * file     PATH
 * refused  REASON
 * buffer   PROGRAM  NUMBER  COUNT  HEX     for a struct that nothing uses: its name, and number 0
 * value    NAME     VALUE                  counts, lengths and offsets are left out
 * </pre>
 */
public final class Reader {
    private static final int RELEASE = 0x070500;
    private static final String ALONE = "alone_";

    public static void main(String[] paths) throws Exception {
        DocumentBuilderFactory factory = DocumentBuilderFactory.newInstance();
        factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
        for (String path : paths) {
            System.out.println("file\t" + path);
            Element root = factory.newDocumentBuilder().parse(new File(path)).getDocumentElement();
            try {
                read(root);
            } catch (PcmlException refusal) {
                boolean isWrong = refusal.getException() instanceof PcmlSpecificationException;
                if (!isWrong) {
                    throw refusal;
                }
                String[] reasons = ((PcmlSpecificationException) refusal.getException()).getMessages();
                System.out.println("refused\t" + String.join(" ", reasons));
            }
        }
    }

    private static void read(Element root) throws Exception {
        Map<String, Element> structs = new HashMap<>();
        Item.childrenOf(root).stream()
                .filter(it -> it.getTagName().equals("struct"))
                .forEach(it -> structs.put(it.getAttribute("name"), it));
        addProgramsForUnused(root, structs);
        adapt(root);
        List<Item> programs = new ArrayList<>();
        for (Element element : Item.childrenOf(root)) {
            if (element.getTagName().equals("program") && !Item.childrenOf(element).isEmpty()) {
                programs.add(prepare(new Item(element, null, structs)));
            }
        }
        ByteArrayOutputStream source = new ByteArrayOutputStream();
        Transformer transformer = TransformerFactory.newInstance().newTransformer();
        transformer.setOutputProperty(OutputKeys.OMIT_XML_DECLARATION, "yes"); // JTOpen adds its own.
        transformer.transform(new DOMSource(root), new StreamResult(source));
        ProgramCallDocument document = new ProgramCallDocument(
                null, "source", new ByteArrayInputStream(source.toByteArray()), null, null, ProgramCallDocument.SOURCE_PCML);
        for (Item program : programs) {
            call(document, program);
        }
    }

    private static void addProgramsForUnused(Element root, Map<String, Element> structs) {
        List<String> unused = new ArrayList<>(structs.keySet());
        all(root).forEach(element -> unused.remove(element.getAttribute("struct")));
        for (String name : unused) {
            Element program = root.getOwnerDocument().createElement("program");
            Element parameter = root.getOwnerDocument().createElement("data");
            program.setAttribute("name", ALONE + name);
            parameter.setAttribute("name", name);
            parameter.setAttribute("type", "struct");
            parameter.setAttribute("struct", name);
            root.appendChild(program).appendChild(parameter);
        }
    }

    /** Drops what only input needs, and what PCML 7.0 and 8.0 added, which JTOpen 9.4 lacks. */
    private static void adapt(Element root) {
        root.setAttribute("version", "6.0");
        for (Element element : all(root)) {
            List.of("usage", "init", "passby", "entrypoint", "returnvalue", "boolean", "bidistringtype")
                    .forEach(element::removeAttribute);
            if (element.getAttribute("type").equals("varchar")) {
                element.setAttribute("type", "byte");
                element.setAttribute("length", "" + (2 + Integer.parseInt(element.getAttribute("length"))));
                element.removeAttribute("name");
            }
        }
    }

    private static List<Element> all(Element root) {
        NodeList nodes = root.getElementsByTagName("*");
        List<Element> elements = new ArrayList<>();
        for (int index = 0; index < nodes.getLength(); index++) {
            elements.add((Element) nodes.item(index));
        }
        return elements;
    }

    /** Makes every parameter an output, and has those that others name read first. */
    private static Item prepare(Item program) {
        program.assignRoles();
        program.element.setAttribute("path", "/QSYS.LIB/PROBE.PGM");
        for (Item parameter : program.children) {
            parameter.element.setAttribute("usage", "output");
            parameter.element.setAttribute("outputsize", "" + Math.max(1, Filler.fill(parameter).length));
        }
        Comparator<Item> byNeed = Comparator.comparingInt(it -> it.role != null ? 0 : it.isName("count") || it.isName("length") ? 2 : 1);
        program.element.setAttribute("parseorder", program.children.stream()
                .filter(it -> it.has("name"))
                .sorted(byNeed)
                .map(it -> it.get("name"))
                .collect(Collectors.joining(" ")));
        return program;
    }

    private static void call(ProgramCallDocument document, Item program) throws Exception {
        List<String> reply = program.children.stream().map(Filler::fill).map(HexFormat.of()::formatHex).toList();
        document.setSystem(new PipedSystem(new BufferedReader(new StringReader(String.join("\t", reply))), RELEASE));
        String name = program.get("name");
        document.callProgram(name);
        for (int index = 0; index < reply.size(); index++) {
            Item parameter = program.children.get(index);
            String place = name.startsWith(ALONE) ? parameter.get("name") + "\t0" : name + "\t" + (index + 1);
            System.out.println("buffer\t" + place + "\t" + parameter.number("count", 1) + "\t" + reply.get(index));
            print(document, parameter, new int[0]);
        }
    }

    private static void print(ProgramCallDocument document, Item item, int[] indices) throws Exception {
        boolean isSlot = item.role != null && !item.role.equals("ccsid") && item.parent.parent != null;
        if (!item.has("name") || isSlot || item.get("length").equals("0")) {
            return;
        }
        int count = item.number("count", 0);
        for (int index = 0; index < Math.max(1, count); index++) {
            int[] own = Arrays.copyOf(indices, indices.length + Math.min(1, count));
            if (count > 0) {
                own[indices.length] = index;
            }
            if (item.children.isEmpty()) {
                for (String value : texts(document.getValue(item.path(), own))) {
                    System.out.println("value\t" + item.get("name") + "\t" + value);
                }
            }
            for (Item child : item.children) {
                print(document, child, own);
            }
        }
    }

    /** As Rust's `Debug` shows it, and bytes one by one. */
    private static List<String> texts(Object value) {
        if (value instanceof byte[] bytes) {
            List<String> numbers = new ArrayList<>();
            for (byte part : bytes) {
                numbers.add("" + Byte.toUnsignedInt(part));
            }
            return numbers;
        }
        if (value instanceof BigDecimal decimal) {
            return List.of(decimal.toPlainString());
        }
        return List.of(value instanceof java.sql.Timestamp ? value.toString().replace(' ', 'T') : value.toString());
    }
}
