package yalin.elasticsearch;

import static yalin.elasticsearch.ComponentSettings.ABSENT;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import yalin.lucene.YalinOptions;
import yalin.lucene.YalinSettings;

/** Turns the node's settings into options. */
final class SettingsReader {
  private SettingsReader() {}

  static YalinOptions options(ComponentSettings settings) {
    Map<String, String> values = new HashMap<>();
    values.put("depth", settings.depth());
    values.put("fold", settings.fold());
    values.put("lexicon", settings.lexicon());
    values.put("prefix", settings.prefix());
    values.put("edition", settings.edition());
    values.values().removeIf(ABSENT::equals);

    Map<String, List<String>> lists = new HashMap<>();
    lists.put("protected", settings.protectedWords());
    lists.put("overrides", settings.overrides());
    lists.put("roots", settings.roots());
    if (!ABSENT.equals(settings.stopwordsAsText())) {
      lists.put("stopwords", settings.stopwords());
    }
    return YalinSettings.parse(values, lists);
  }

  static YalinOptions tokenizerOptions(ComponentSettings settings) {
    String edition = settings.edition();
    return YalinSettings.parseTokenizer(
        ABSENT.equals(edition) ? Map.of() : Map.of("edition", edition));
  }
}
