package yalin.elasticsearch;

import org.apache.lucene.analysis.Analyzer;
import org.elasticsearch.plugin.Inject;
import org.elasticsearch.plugin.NamedComponent;
import org.elasticsearch.plugin.analysis.AnalyzerFactory;
import yalin.lucene.YalinAnalyzer;

/** The {@code yalin_2} analyzer: {@link AnalyzerComponent} with edition 2. */
@NamedComponent(Edition2AnalyzerComponent.NAME)
public final class Edition2AnalyzerComponent implements AnalyzerFactory {
  static final String NAME = "yalin_2";

  private final ComponentSettings settings;

  @Inject
  public Edition2AnalyzerComponent(ComponentSettings settings) {
    this.settings = settings;
  }

  @Override
  public Analyzer create() {
    return new YalinAnalyzer(SettingsReader.options(settings, 2));
  }
}
