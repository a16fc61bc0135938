package yalin.lucene;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Reads our own manifest, since a plugin has no library but Lucene. It checks nothing, and gives
 * every scalar as the text that was written.
 */
final class Json {
  /** A string, a bracket or a bare value. Commas and colons add nothing to well-formed JSON. */
  private static final Pattern TOKEN =
      Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"|[{}\\[\\]]|[\\w.+-]+");

  private final Iterator<String> tokens;

  private Json(String text) {
    tokens = TOKEN.matcher(text).results().map(MatchResult::group).iterator();
  }

  static Map<?, ?> readObject(String text) {
    Json json = new Json(text);
    return (Map<?, ?>) json.value(json.tokens.next());
  }

  private Object value(String token) {
    return switch (token.charAt(0)) {
      case '{' -> object();
      case '[' -> array();
      case '"' -> token.substring(1, token.length() - 1);
      default -> token;
    };
  }

  private Map<Object, Object> object() {
    Map<Object, Object> members = new LinkedHashMap<>();
    for (String key = tokens.next(); !key.equals("}"); key = tokens.next()) {
      members.put(value(key), value(tokens.next()));
    }
    return members;
  }

  private List<Object> array() {
    List<Object> items = new ArrayList<>();
    for (String item = tokens.next(); !item.equals("]"); item = tokens.next()) {
      items.add(value(item));
    }
    return items;
  }
}
