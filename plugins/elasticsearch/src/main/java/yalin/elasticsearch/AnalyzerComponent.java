package yalin.elasticsearch;

import org.apache.lucene.analysis.Analyzer;
import org.elasticsearch.plugin.Inject;
import org.elasticsearch.plugin.NamedComponent;
import org.elasticsearch.plugin.analysis.AnalyzerFactory;
import yalin.lucene.YalinAnalyzer;

/** The {@code yalin} analyzer. */
@NamedComponent("yalin")
public final class AnalyzerComponent implements AnalyzerFactory {
  private final ComponentSettings settings;

  @Inject
  public AnalyzerComponent(ComponentSettings settings) {
    this.settings = settings;
  }

  /**
   * The node calls this when it creates an index, and answers a refusal with status 400. It would
   * bury one from the constructor in a server error.
   */
  @Override
  public Analyzer create() {
    return new YalinAnalyzer(SettingsReader.options(settings));
  }
}
