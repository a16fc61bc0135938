package yalin.tools;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tr.TurkishAnalyzer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import yalin.lucene.YalinAnalyzer;

/** The time that each analyzer takes over a text file, with one line as one document. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 5, time = 2)
@Fork(2)
public class AnalyzerBenchmark {
  @Param("")
  public String file;

  private final Analyzer yalin = new YalinAnalyzer();
  private final Analyzer turkish = new TurkishAnalyzer();
  private List<String> lines;

  @Setup
  public void read() throws IOException {
    lines = Files.readAllLines(Path.of(file));
  }

  @Benchmark
  public long yalin() throws IOException {
    return analyze(yalin, lines);
  }

  @Benchmark
  public long turkish() throws IOException {
    return analyze(turkish, lines);
  }

  /** The total length of the terms, so that none can be optimised away. */
  static long analyze(Analyzer analyzer, List<String> documents) throws IOException {
    long length = 0;
    for (String document : documents) {
      try (TokenStream stream = analyzer.tokenStream("text", document)) {
        CharTermAttribute term = stream.addAttribute(CharTermAttribute.class);
        stream.reset();
        while (stream.incrementToken()) {
          length += term.length();
        }
        stream.end();
      }
    }
    return length;
  }
}
