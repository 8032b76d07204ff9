import com.ibm.as400.access.AS400Date;
import com.ibm.as400.access.AS400PackedDecimal;
import com.ibm.as400.access.AS400Time;
import com.ibm.as400.access.AS400ZonedDecimal;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Map;
import java.util.TimeZone;

/** Makes up the bytes of one parameter, with a gap before whatever an offset locates. */
final class Filler {
    private static final int GAP = 4;
    private static final byte JUNK = (byte) 0xEE;
    private static final TimeZone UTC = TimeZone.getTimeZone("UTC");
    private static final Map<String, Character> SEPARATORS =
            Map.of("hyphen", '-', "period", '.', "slash", '/', "colon", ':', "comma", ',', "blank", ' ');

    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 20);
    private int serial;

    static byte[] fill(Item parameter) {
        Filler filler = new Filler();
        Arrays.fill(filler.buffer.array(), JUNK);
        filler.write(parameter);
        return Arrays.copyOf(filler.buffer.array(), filler.buffer.position());
    }

    private void write(Item item) {
        if (item.has("offset")) {
            skip(item);
        }
        for (int index = 0; index < Math.max(1, item.number("count", 1)); index++) {
            item.start = buffer.position();
            if (item.children.isEmpty()) {
                buffer.put(value(item));
            }
            item.children.forEach(this::write);
        }
    }

    private void skip(Item item) {
        int base = item.parent.start;
        if (item.has("offsetfrom")) {
            base = item.isName("offsetfrom") ? item.named("offsetfrom").start : item.number("offsetfrom", 0);
        }
        if (item.isName("offset")) {
            Item offset = item.named("offset");
            buffer.position(buffer.position() + GAP);
            buffer.put(offset.start, whole(offset, buffer.position() - base));
        } else {
            buffer.position(Math.max(buffer.position(), base + item.number("offset", 0)));
        }
    }

    private static byte[] whole(Item item, long value) {
        int length = item.number("length", 0);
        return switch (item.get("type")) {
            case "packed" -> new AS400PackedDecimal(length, 0).toBytes(BigDecimal.valueOf(value));
            case "zoned" -> new AS400ZonedDecimal(length, 0).toBytes(BigDecimal.valueOf(value));
            default -> Arrays.copyOfRange(ByteBuffer.allocate(8).putLong(value).array(), 8 - length, 8);
        };
    }

    private byte[] value(Item item) {
        if (item.role != null) {
            return whole(item, item.amount());
        }
        int length = item.number("length", 0);
        int scale = item.number("precision", 0);
        serial++;
        return switch (item.get("type")) {
            case "int" -> whole(item, -1000 - serial); // The high bit tells signed from unsigned.
            case "packed" -> new AS400PackedDecimal(length, scale).toBytes(decimal(length, scale));
            case "zoned" -> new AS400ZonedDecimal(length, scale).toBytes(decimal(length, scale));
            case "float" -> length == 4
                    ? ByteBuffer.allocate(4).putFloat(serial + 0.25f).array()
                    : ByteBuffer.allocate(8).putDouble(-serial - 0.5).array();
            case "date" -> new AS400Date(UTC, AS400Date.toFormat(item.get("dateformat")), separator(item, "date"))
                    .toBytes(java.sql.Date.valueOf("2024-02-" + (13 + serial % 16)));
            case "time" -> new AS400Time(UTC, AS400Time.toFormat(item.get("timeformat")), separator(item, "time"))
                    .toBytes(java.sql.Time.valueOf("13:45:" + (10 + serial % 50)));
            case "timestamp" -> "2024-02-29-13.45.30.123456".getBytes(charset(37));
            case "char" -> text(item, item.get("chartype").equals("twobyte") ? 2 * length : length);
            default -> item.has("name") ? text(item, length) : new byte[length];
        };
    }

    private static Character separator(Item item, String kind) {
        String word = item.get(kind + "separator");
        return SEPARATORS.getOrDefault(word, item.get(kind + "format").equals("EUR") ? '.' : '-');
    }

    private BigDecimal decimal(int digits, int scale) {
        StringBuilder text = new StringBuilder("-");
        for (int index = 0; index < digits; index++) {
            text.append(1 + (serial + index) % 9);
        }
        return new BigDecimal(new BigInteger(text.toString()), scale);
    }

    /** It ends in a blank, and has characters in which the EBCDIC code pages differ. */
    private byte[] text(Item item, int length) {
        String symbols = "ABCDEFGHJKLMNPQRSTUVWXYZ!23456789abcdefg[";
        StringBuilder text = new StringBuilder();
        Charset charset = charset(item.number("ccsid", 37));
        int count = length / " ".getBytes(charset).length;
        for (int index = 0; index < count; index++) {
            boolean isLast = index > 0 && index == count - 1;
            text.append(isLast ? ' ' : symbols.charAt((7 * serial + 8 * index) % symbols.length()));
        }
        return Arrays.copyOf(text.toString().getBytes(charset), length);
    }

    private static Charset charset(int ccsid) {
        return Charset.forName(ccsid == 1200 || ccsid == 13488 ? "UTF-16BE" : "cp%03d".formatted(ccsid));
    }
}
