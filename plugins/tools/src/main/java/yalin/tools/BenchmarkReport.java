package yalin.tools;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.util.Version;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import yalin.lucene.YalinAnalyzer;

/** Runs {@link AnalyzerBenchmark} on a file, then prints the speed ratio and the heap in use. */
public final class BenchmarkReport {
  private static final double MEGABYTE = 1e6;

  private BenchmarkReport() {}

  public static void main(String[] args) throws IOException, RunnerException {
    double heap = heapMegabytes(readOrExit(Path.of(args.length == 1 ? args[0] : "")));
    var options =
        new OptionsBuilder()
            .include(AnalyzerBenchmark.class.getName())
            .param("file", args[0])
            .shouldFailOnError(true)
            .build();
    Map<String, Double> times = new HashMap<>();
    for (RunResult run : new Runner(options).run()) {
      times.put(run.getPrimaryResult().getLabel(), run.getPrimaryResult().getScore());
    }
    System.out.printf(
        Locale.ROOT,
        "%nLucene %s, Java %s%nSpeed: %.2f times TurkishAnalyzer%nHeap: %.1f MB%n",
        Version.LATEST,
        Runtime.version(),
        times.get("turkish") / times.get("yalin"),
        heap);
  }

  private static List<String> readOrExit(Path file) {
    try {
      return read(file);
    } catch (IOException e) {
      System.err.println(e.getMessage());
      System.exit(2);
      return List.of();
    }
  }

  private static List<String> read(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new IOException("'" + file + "' is not a file: run make bench-java TEXT=FILE");
    }
    byte[] bytes = Files.readAllBytes(file);
    String text = new String(bytes, StandardCharsets.UTF_8);
    // UTF-16 without a byte-order mark can pass for UTF-8 that is full of NULs.
    boolean isUtf8 =
        Arrays.equals(bytes, text.getBytes(StandardCharsets.UTF_8)) && text.indexOf(0) < 0;
    if (text.isBlank() || !isUtf8) {
      throw new IOException(file + " is empty, or not UTF-8");
    }
    return text.lines().toList();
  }

  /** What the model and one analyzer keep alive after the whole text. */
  private static double heapMegabytes(List<String> lines) throws IOException {
    long before = liveHeap();
    try (Analyzer analyzer = new YalinAnalyzer()) {
      AnalyzerBenchmark.analyze(analyzer, lines);
      long after = liveHeap();
      Reference.reachabilityFence(lines);
      return (after - before) / MEGABYTE;
    }
  }

  private static long liveHeap() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
