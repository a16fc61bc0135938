package yalin.lucene;

import com.carrotsearch.randomizedtesting.annotations.ParametersFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import org.apache.lucene.tests.util.LuceneTestCase;

public class ModelTest extends LuceneTestCase {
  private static final int HEADER_SIZE = 20;

  // The size of a number in each array of the file.
  private static final String AUTOMATON = "4122242";
  private static final String SPELLING = "1" + AUTOMATON + "1242".repeat(3);
  private static final String FORMAT_1 = "4414444111" + "22" + AUTOMATON + SPELLING.repeat(2);
  private static final String SPLITTING = "1112" + "12422".repeat(2);
  private static final String FORMAT_2 = FORMAT_1 + "44" + SPLITTING.repeat(2);
  private static final List<String> FORMATS =
      List.of(FORMAT_1, FORMAT_2, FORMAT_2 + "4111" + "1242");

  private static final String[] WORDS = {
    "Kitaplarımızdan",
    "I\u0307zmir'deki",
    "geliyorlarmış",
    "zorpalara",
    "a",
    "𐐀ler",
    "haftasonları",
    "T.C.'nin",
    "1.500,25gr",
    "15.07.2020'de",
    "kitap-\nokul",
    "güzelll",
    "e-posta",
    "6lı",
    "işi",
    "ayı",
    "C++",
    ""
  };

  private record Array(int start, int count, int numberSize) {}

  private final Edition edition;
  private final byte[] intact;

  /** Turkish editions are in the formats of the same numbers. */
  public ModelTest(int format) {
    edition = new Edition(Language.TURKISH, format);
    intact = edition.bytes();
  }

  @ParametersFactory
  public static Iterable<Object[]> formats() {
    return List.of(new Object[] {1}, new Object[] {2}, new Object[] {3});
  }

  private static ByteBuffer view(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static byte[] withChecksum(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 12, bytes.length - 12);
    return view(bytes).putInt(8, (int) crc.getValue()).array();
  }

  private byte[] withInt(int offset, int value) {
    return withChecksum(view(intact.clone()).putInt(offset, value).array());
  }

  private List<Array> arrays() {
    List<Array> arrays = new ArrayList<>();
    int offset = HEADER_SIZE;
    for (char digit : FORMATS.get(edition.number() - 1).toCharArray()) {
      Array array = new Array(offset + 4, view(intact).getInt(offset), digit - '0');
      arrays.add(array);
      offset = (array.start + array.count * array.numberSize + 3) & ~3;
    }
    assertEquals(intact.length, offset);
    return arrays;
  }

  private Model load(byte[] bytes) {
    return new Model(bytes, "m", edition.number());
  }

  private void assertRefused(String message, byte[] bytes) {
    String actual = expectThrows(ModelException.class, () -> load(bytes)).getMessage();
    assertTrue(actual, actual.startsWith(message));
  }

  public void testLoadsOnce() {
    assertSame(edition.model(), new Edition(Language.TURKISH, edition.number()).model());
  }

  public void testEveryEditionIsInTheJar() {
    for (Language language : Language.ALL) {
      for (int number = 1; number <= language.newestEdition(); number++) {
        Edition each = new Edition(language, number);
        assertEquals(each.splitsWords(), each.model().hasParts);
      }
    }
  }

  public void testHeader() {
    assertRefused("m is not a yalin model file", new byte[0]);
    assertRefused("m is not a yalin model file", withInt(0, 0));
    assertRefused("m has format 0, and this yalin reads formats 1 to 3", withInt(12, 0));
    assertRefused("m has format 4, and this yalin reads formats 1 to 3", withInt(12, 4));
    assertRefused("m is damaged: ", withInt(12, edition.number() % 3 + 1));
    assertRefused("m is damaged: it holds edition 9, not " + edition.number(), withInt(16, 9));
    intact[intact.length / 2] ^= 1;
    assertRefused("m is damaged: its checksum does not match", intact);
  }

  public void testWrongLengthWithAValidChecksum() {
    for (Array array : arrays()) {
      int length = array.start - random().nextInt(5);
      assertRefused("m is damaged: it ends inside", withChecksum(Arrays.copyOf(intact, length)));
    }
    assertRefused("m is damaged: it ends inside settings", withInt(HEADER_SIZE, -1));
    assertRefused(
        "m is damaged: bytes follow", withChecksum(Arrays.copyOf(intact, intact.length + 4)));
  }

  public void testIndexesOutOfRangeWithAValidChecksum() {
    List<Array> arrays = arrays();
    assertRefused("m is damaged: its settings array", withInt(arrays.get(0).start, 256));
    assertRefused("m is damaged: its lower array", withInt(arrays.get(3).start, 0x110000));
    assertRefused("m is damaged: its tails.edge_targets array", withInt(arrays.get(14).start, -1));
    int alphabet = arrays.get(6).start;
    assertRefused(
        "m is damaged: its alphabet array", withInt(alphabet, view(intact).getInt(alphabet + 4)));
    Array last = arrays.get(FORMAT_1.length() - 1);
    assertRefused("m is damaged: its folded.bare.entries array", withInt(last.start, -1));
  }

  public void testAnAlteredModelIsRefusedOrSafeToWalk() {
    int refused = 0;
    List<Array> arrays = arrays().stream().filter(array -> array.count > 0).toList();
    for (Array array : arrays) {
      for (int changes : new int[] {1, 1 + array.count / 4}) {
        byte[] bytes = intact.clone();
        for (int change = 0; change < changes; change++) {
          int number = array.start + random().nextInt(array.count) * array.numberSize;
          bytes[number + (changes == 1 ? random().nextInt(array.numberSize) : 0)] ^=
              (byte) (1 << random().nextInt(Byte.SIZE));
        }
        try {
          walk(load(withChecksum(bytes)));
        } catch (ModelException e) {
          assertTrue(e.getMessage(), e.getMessage().startsWith("m is damaged: "));
          refused++;
        }
      }
    }
    assertTrue(0 < refused && refused < 2 * arrays.size());
  }

  private static void walk(Model model) {
    Parts parts = new Parts();
    for (int choice = 0; choice < 4; choice++) {
      YalinOptions options =
          YalinOptions.builder()
              .side(YalinOptions.Side.INDEX)
              .fold(choice < 2)
              .lexicon(choice % 2 == 0)
              .build();
      PartFinder finder = new PartFinder(new Prelude(model, options.fold), options, true);
      for (String text : WORDS) {
        Words.firstEnd(model, text + ".");
        finder.find(text.toCharArray(), text.length(), parts);
      }
    }
  }
}
