import com.ibm.as400.access.*;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.sql.Timestamp;
import java.util.*;

/**
 * Does what the Rust side asks, through JTOpen's public classes, and judges nothing.
 *
 * <p>A question is a line of words with tabs between them. The answer is any number of lines
 * that start with "call" or "row", and then "done".
 */
public final class Servant {
    private static final HexFormat HEX = HexFormat.of();
    /** These would call other programs, or say nothing about the reply. */
    private static final Set<String> NOT_IN_THE_REPLY =
            Set.of("getClass", "getSystem", "isAutoStart", "isAutoStartPending", "isStarted");

    public static void main(String[] arguments) throws Exception {
        System.setOut(new PrintStream(System.out, true, StandardCharsets.UTF_8));
        BufferedReader input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        AS400 system = null;
        for (String line; (line = input.readLine()) != null; System.out.println("done")) {
            String[] words = line.split("\t", -1);
            switch (words[0]) {
                case "release" -> system = new PipedSystem(input, Integer.parseInt(words[1], 16));
                case "attribute" -> row(show(new SystemValue(system, words[1]).getValue()));
                case "packed" -> decimal(new AS400PackedDecimal(number(words[1]), number(words[2])), words);
                case "zoned" -> decimal(new AS400ZonedDecimal(number(words[1]), number(words[2])), words);
                case "column" -> row(Columns.convert(words));
                case "text column" -> row(Columns.convertText(words));
                case "dts" -> timestamp(words);
                case "text" -> text(words);
                default -> {
                    for (Object record : netServer(new ISeriesNetServer(system), words)) {
                        row(getters(record));
                    }
                }
            }
        }
    }

    private static Object[] netServer(ISeriesNetServer server, String[] words) throws Exception {
        return switch (words[0]) {
            case "file shares" -> server.listFileShares();
            case "file shares named" -> server.listFileShares(words[1]);
            case "print shares" -> server.listPrintShares();
            case "sessions" -> server.listSessions();
            case "sessions of workstation" -> server.listSessionsForWorkstation(words[1]);
            case "connections of session" -> server.listConnectionsForSession(Long.parseLong(words[1]));
            case "connections of workstation" -> server.listConnectionsForSession(words[1]);
            case "connections of share" -> server.listConnectionsForShare(words[1]);
            case "configuration" -> {
                server.refresh();
                yield new Object[] {server};
            }
            default -> throw new IllegalArgumentException(words[0]);
        };
    }

    private static String[] getters(Object record) throws ReflectiveOperationException {
        List<String> pairs = new ArrayList<>();
        for (Method method : record.getClass().getMethods()) {
            String name = method.getName();
            if (name.matches("(get|is)[A-Z].*") && method.getParameterCount() == 0 && !NOT_IN_THE_REPLY.contains(name)) {
                pairs.add(name + "=" + show(method.invoke(record)));
            }
        }
        return pairs.toArray(String[]::new);
    }

    /** The words end in bytes and in a value. Each is converted to the other. */
    private static void decimal(AS400DataType type, String[] words) {
        BigDecimal value = (BigDecimal) type.toObject(HEX.parseHex(words[3]));
        row(HEX.formatHex(type.toBytes(new BigDecimal(words[4]))), value.toPlainString());
    }

    /** JTOpen reads *DTS, and cannot write it. */
    private static void timestamp(String[] words) throws ReflectiveOperationException {
        AS400Timestamp type = new AS400Timestamp(TimeZone.getTimeZone("UTC"));
        // JTOpen chooses this format for its own classes and for PCML only.
        Method setFormat = AS400Timestamp.class.getDeclaredMethod("setFormat", int.class);
        setFormat.setAccessible(true);
        java.lang.reflect.Field format = AS400Timestamp.class.getDeclaredField("FORMAT_DTS");
        format.setAccessible(true);
        setFormat.invoke(type, format.getInt(null));
        row(((Timestamp) type.toObject(HEX.parseHex(words[1]))).toInstant().toString());
    }

    /** The words are a CCSID and pairs of bytes and UTF-8, in hex. Each gives a row. */
    private static void text(String[] words) throws Exception {
        CharConverter converter;
        try {
            converter = new CharConverter(number(words[1]));
        } catch (java.io.UnsupportedEncodingException unsupported) {
            return;
        }
        for (int index = 2; index < words.length; index += 2) {
            String decoded = converter.byteArrayToString(HEX.parseHex(words[index]));
            byte[] encoded = converter.stringToByteArray(new String(HEX.parseHex(words[index + 1]), StandardCharsets.UTF_8));
            row(HEX.formatHex(encoded), HEX.formatHex(decoded.getBytes(StandardCharsets.UTF_8)));
        }
    }

    private static int number(String word) {
        return Integer.parseInt(word);
    }

    private static String show(Object value) {
        return value instanceof Object[] values ? Arrays.toString(values) : String.valueOf(value);
    }

    private static void row(String... values) {
        System.out.println("row\t" + String.join("\t", values));
    }
}
