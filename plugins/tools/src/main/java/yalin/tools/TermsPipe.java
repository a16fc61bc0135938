package yalin.tools;

import com.google.gson.Gson;
import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.core.KeywordTokenizer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import yalin.lucene.YalinAnalyzer;
import yalin.lucene.YalinNormalizeFilter;
import yalin.lucene.YalinOptions;
import yalin.lucene.YalinSettings;
import yalin.lucene.YalinStemFilter;

/**
 * Answers each JSON line of its input with the tokens of that request's texts, for the tests that
 * compare Java with Python. An answer is its length, then JSON in UTF-16BE, so that lone surrogates
 * survive.
 */
public final class TermsPipe {
  private record Request(
      String chain,
      Map<String, String> values,
      Map<String, List<String>> lists,
      List<String> texts) {}

  private TermsPipe() {}

  public static void main(String[] args) throws IOException {
    Gson gson = new Gson();
    var input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    var output = new DataOutputStream(new BufferedOutputStream(System.out));
    for (String line = input.readLine(); line != null; line = input.readLine()) {
      Request request = gson.fromJson(line, Request.class);
      List<Object> answer = new ArrayList<>();
      YalinOptions options = YalinSettings.parse(request.values, request.lists);
      try (Analyzer analyzer = analyzer(request.chain, options)) {
        for (String text : request.texts) {
          answer.add(tokens(analyzer, text));
        }
      }
      String json = gson.toJson(answer);
      output.writeInt(json.length());
      output.writeChars(json);
      output.flush();
    }
  }

  /** The analyzer, or one of the filters on the whole text as a single token. */
  private static Analyzer analyzer(String chain, YalinOptions options) {
    if (chain.equals("analyzer")) {
      return new YalinAnalyzer(options);
    }
    return new Analyzer() {
      @Override
      protected TokenStreamComponents createComponents(String field) {
        KeywordTokenizer whole = new KeywordTokenizer();
        return new TokenStreamComponents(
            whole,
            switch (chain) {
              case "stem" -> new YalinStemFilter(whole, options);
              case "normalize" -> new YalinNormalizeFilter(whole, options);
              default -> throw new IllegalArgumentException("no chain is named " + chain);
            });
      }
    };
  }

  /** Each token as its term, position, start and end. */
  private static List<List<Object>> tokens(Analyzer analyzer, String text) throws IOException {
    List<List<Object>> tokens = new ArrayList<>();
    try (TokenStream stream = analyzer.tokenStream("text", text)) {
      CharTermAttribute term = stream.addAttribute(CharTermAttribute.class);
      OffsetAttribute offsets = stream.addAttribute(OffsetAttribute.class);
      PositionIncrementAttribute step = stream.addAttribute(PositionIncrementAttribute.class);
      stream.reset();
      for (int position = -1; stream.incrementToken(); ) {
        position += step.getPositionIncrement();
        tokens.add(List.of(term.toString(), position, offsets.startOffset(), offsets.endOffset()));
      }
      stream.end();
    }
    return tokens;
  }
}
