package yalin.lucene;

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
  private static final String NUMBER_SIZES = "4414444111" + "22" + AUTOMATON + SPELLING.repeat(2);

  private static final List<String> WORDS =
      List.of("Kitaplarımızdan", "I\u0307zmir'deki", "geliyorlarmış", "zorpalara", "a", "𐐀ler");

  private record Array(int start, int count, int numberSize) {}

  private final byte[] intact = Editions.bytes(1);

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
    for (char digit : NUMBER_SIZES.toCharArray()) {
      Array array = new Array(offset + 4, view(intact).getInt(offset), digit - '0');
      arrays.add(array);
      offset = (array.start + array.count * array.numberSize + 3) & ~3;
    }
    assertEquals(intact.length, offset);
    return arrays;
  }

  private static void assertRefused(String message, byte[] bytes) {
    String actual = expectThrows(ModelException.class, () -> new Model(bytes, "m", 1)).getMessage();
    assertTrue(actual, actual.startsWith(message));
  }

  public void testLoadsOnce() {
    assertSame(Editions.model(1), Editions.model(1));
  }

  public void testEveryEditionIsInTheJar() {
    for (int edition = 1; edition <= Editions.NEWEST; edition++) {
      assertNotNull(Editions.model(edition));
    }
    expectThrows(ModelException.class, () -> Editions.model(Editions.NEWEST + 1));
  }

  public void testHeader() {
    assertRefused("m is not a yalin model file", new byte[0]);
    assertRefused("m is not a yalin model file", withInt(0, 0));
    assertRefused("m has format 2, and this yalin reads format 1", withInt(12, 2));
    assertRefused("m is damaged: it holds edition 2, not 1", withInt(16, 2));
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
    Array last = arrays.get(arrays.size() - 1);
    assertRefused("m is damaged: its folded.bare.entries array", withInt(last.start, -1));
  }

  public void testAnAlteredModelIsRefusedOrSafeToWalk() {
    int refused = 0;
    for (Array array : arrays()) {
      for (int changes : new int[] {1, 1 + array.count / 4}) {
        byte[] bytes = intact.clone();
        for (int change = 0; change < changes; change++) {
          int number = array.start + random().nextInt(array.count) * array.numberSize;
          bytes[number + (changes == 1 ? random().nextInt(array.numberSize) : 0)] ^=
              (byte) (1 << random().nextInt(Byte.SIZE));
        }
        try {
          walk(new Model(withChecksum(bytes), "m", 1));
        } catch (ModelException e) {
          assertTrue(e.getMessage(), e.getMessage().startsWith("m is damaged: "));
          refused++;
        }
      }
    }
    assertTrue(0 < refused && refused < 2 * NUMBER_SIZES.length());
  }

  private static void walk(Model model) {
    Word word = new Word();
    for (int choice = 0; choice < 4; choice++) {
      YalinOptions options =
          YalinOptions.builder().fold(choice < 2).lexicon(choice % 2 == 0).build();
      Stripper stripper = new Stripper(model, options);
      for (String text : WORDS) {
        if (new Prelude(model, options.fold).bare(text.toCharArray(), text.length(), word)) {
          stripper.strip(word);
        }
      }
    }
  }
}
