import com.ibm.as400.access.*;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.TimeZone;
import java.util.function.Function;

/** Converts the column types of the database through JTOpen's public classes. */
final class Columns {
    private static final HexFormat HEX = HexFormat.of();
    private static final TimeZone UTC = TimeZone.getTimeZone("UTC");

    /**
     * The words are "column", a type, its format, its separator, bytes and a value. The answer is
     * the bytes of that value, and the value of those bytes.
     */
    static String[] convert(String[] words) {
        String format = words[2];
        Character separator = words[3].isEmpty() ? null : words[3].charAt(0);
        return switch (words[1]) {
            case "date" -> both(new AS400Date(UTC, AS400Date.toFormat(format), separator), java.sql.Date::valueOf, words);
            case "time" -> both(new AS400Time(UTC, AS400Time.toFormat(format), separator), java.sql.Time::valueOf, words);
            case "timestamp" -> both(new AS400Timestamp(UTC), text -> java.sql.Timestamp.valueOf(text.replace('T', ' ')), words);
            case "decfloat" -> both(new AS400DecFloat(Integer.parseInt(format)), BigDecimal::new, words);
            default -> throw new IllegalArgumentException(words[1]);
        };
    }

    /**
     * The words are "text column", its kind, its length, its CCSID, bytes, and text as UTF-8 in hex.
     * Only a record knows of varying lengths, so the column is the one field of a record.
     */
    static String[] convertText(String[] words) throws Exception {
        int length = Integer.parseInt(words[2]);
        int ccsid = Integer.parseInt(words[3]);
        boolean isVarying = words[1].startsWith("var");
        RecordFormat format = new RecordFormat();
        if (words[1].endsWith("graphic")) {
            var field = new DBCSGraphicFieldDescription(new AS400Text(2 * length, ccsid), "F");
            field.setVariableLength(isVarying);
            format.addFieldDescription(field);
        } else {
            var field = new CharacterFieldDescription(new AS400Text(length, ccsid), "F");
            field.setVariableLength(isVarying);
            format.addFieldDescription(field);
        }
        var written = format.getNewRecord();
        written.setField(0, new String(HEX.parseHex(words[5]), StandardCharsets.UTF_8));
        String read = (String) format.getNewRecord(HEX.parseHex(words[4])).getField(0);
        return new String[] {HEX.formatHex(written.getContents()), HEX.formatHex(read.getBytes(StandardCharsets.UTF_8))};
    }

    private static String[] both(AS400DataType type, Function<String, Object> parse, String[] words) {
        return new String[] {
            orRefusal(words[5], text -> HEX.formatHex(type.toBytes(parse.apply(text)))),
            orRefusal(words[4], hex -> type.toObject(HEX.parseHex(hex)).toString())
        };
    }

    private static String orRefusal(String word, Function<String, String> conversion) {
        try {
            return conversion.apply(word);
        } catch (RuntimeException refusal) {
            return "refused: " + refusal.getMessage();
        }
    }
}
