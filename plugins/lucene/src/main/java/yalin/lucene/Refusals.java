package yalin.lucene;

/** The wording of errors about settings. */
final class Refusals {
  private static final int LONGEST_QUOTE = 60;

  private Refusals() {}

  static IllegalArgumentException mustBe(String setting, String expected, Object value) {
    return new IllegalArgumentException(setting + " must be " + expected + ", not " + quote(value));
  }

  /** A user's value, short and on one line, since the message goes into logs. */
  static String quote(Object value) {
    String text = String.valueOf(value);
    StringBuilder quoted = new StringBuilder("'");
    text.codePoints()
        .limit(LONGEST_QUOTE)
        .forEach(each -> quoted.appendCodePoint(Character.isISOControl(each) ? '?' : each));
    return quoted + (text.codePointCount(0, text.length()) > LONGEST_QUOTE ? "'..." : "'");
  }
}
