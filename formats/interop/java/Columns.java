import com.ibm.as400.access.*;
import java.math.BigDecimal;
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
