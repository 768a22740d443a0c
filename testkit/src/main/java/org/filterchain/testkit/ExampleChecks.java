package org.filterchain.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.filterchain.Chain;
import org.filterchain.Registry;
import org.filterchain.Stage;
import org.filterchain.Text;
import org.filterchain.spi.Example;
import org.filterchain.testkit.streams.ShortReads;
import org.junit.jupiter.api.Assertions;

/**
 * Runs the checks of the contracts on one declared example. Most use the example's input and a few
 * variations of it.
 */
final class ExampleChecks {
  /** The start of what {@link #outputOf} returns for a run that fails. */
  static final String FAILURE_PREFIX = "failure: ";

  private static final int THREADS = 4;
  private static final int ROUNDS = 25;
  private static final int MAX_BLOCK_SIZE = 17;

  /**
   * Line endings, a space and multi-byte characters, which are inserted into an example's input to
   * vary it.
   */
  private static final List<String> INSERTIONS =
      List.of("\n", "\r\n", "\r", " ", "é", "😀", "\n\n");

  private final Example example;
  private final Registry registry;

  /** The chain's base folder. It exists only while a chain is being built. */
  private final Path folder;

  private final Chain chain;
  private final List<String> inputs = new ArrayList<>();

  ExampleChecks(Example example, Registry registry) throws IOException {
    this.example = example;
    this.registry = registry;
    this.folder = Files.createTempDirectory("filterchain-example");
    this.chain = buildChain();
    String input = example.input();
    inputs.add(input);
    Random random = new Random(input.hashCode());
    for (String insertion : INSERTIONS) {
      int cut =
          input.offsetByCodePoints(0, random.nextInt(input.codePointCount(0, input.length()) + 1));
      inputs.add(
          input + insertion + input.substring(0, cut) + insertion + input.substring(cut) + input);
    }
  }

  private Chain buildChain() throws IOException {
    Files.createDirectories(folder);
    try {
      for (Map.Entry<String, String> file : example.files().entrySet()) {
        Files.writeString(folder.resolve(file.getKey()), file.getValue());
      }
      return Chain.builder(registry)
          .baseDirectory(folder)
          .properties(example.properties())
          .addPipe(example.chain())
          .build();
    } finally {
      for (String file : example.files().keySet()) {
        Files.deleteIfExists(folder.resolve(file));
      }
      Files.delete(folder);
    }
  }

  static void expect(Object expected, Object actual, String what) {
    Assertions.assertEquals(expected, actual, what);
  }

  void givesDeclaredOutput() {
    expect(example.output(), result(chain, example.input(), Integer.MAX_VALUE), example.chain());
  }

  void ignoresBlockSize() throws IOException {
    for (String input : inputs) {
      String whole = result(buildChain(), input, Integer.MAX_VALUE);
      for (int size = 1; size <= MAX_BLOCK_SIZE; size++) {
        expect(
            whole,
            result(chain, input, size),
            example.chain() + " in blocks of " + size + " bytes");
      }
    }
  }

  void acceptsEmptyInput() {
    Assertions.assertDoesNotThrow(
        () -> chain.apply(textOf(new ShortReads("", 1))).read(),
        example.chain() + " on empty input");
  }

  /** Runs streams one after the other, and then several at once, a byte from each in turn. */
  void sharesNoStateBetweenStreams() throws IOException {
    for (String input : inputs) {
      result(chain, input, 3);
      givesDeclaredOutput();
    }
    List<InputStream> streams = new ArrayList<>();
    List<ByteArrayOutputStream> results = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      streams.add(chain.apply(textOf(new ShortReads(example.input(), i + 1))).openStream());
      results.add(new ByteArrayOutputStream());
    }
    for (boolean more = true; more; ) {
      more = false;
      for (int i = 0; i < streams.size(); i++) {
        int next = streams.get(i).read();
        if (next >= 0) {
          results.get(i).write(next);
          more = true;
        }
      }
    }
    for (int i = 0; i < streams.size(); i++) {
      streams.get(i).close();
      expect(
          example.output(),
          results.get(i).toString(UTF_8),
          example.chain() + " beside other streams");
    }
  }

  void sharesNoStateBetweenThreads() throws IOException, InterruptedException {
    List<Callable<Boolean>> runs = new ArrayList<>();
    for (String input : inputs) {
      String alone = result(buildChain(), input, 1);
      runs.addAll(Collections.nCopies(ROUNDS, () -> alone.equals(result(chain, input, 1))));
    }
    Collections.shuffle(runs, new Random(1));
    ExecutorService pool = Executors.newFixedThreadPool(THREADS);
    try {
      for (Future<Boolean> run : pool.invokeAll(runs)) {
        expect(true, run.get(), example.chain() + " gives the same result on several threads");
      }
    } catch (ExecutionException e) {
      throw new AssertionError(example.chain() + " failed on several threads", e);
    } finally {
      pool.shutdownNow();
    }
  }

  /**
   * If a stage claims independent lines, filtering each line separately must give the same result
   * as filtering the whole text. Threads rely on that when they split a large file after any LF.
   */
  void hasIndependentLinesIfClaimed() {
    List<String> texts = new ArrayList<>(inputs);
    texts.add(
        (example.input().endsWith("\n") ? example.input() : example.input() + "\n").repeat(3));
    texts.add("");
    for (String input : texts) {
      String text = input;
      for (Stage stage : chain.stages()) {
        String whole = result(stage::apply, text, Integer.MAX_VALUE);
        if (whole.startsWith(FAILURE_PREFIX)) {
          break;
        }
        if (stage.hasIndependentLines()) {
          expect(
              whole,
              Arrays.stream(text.split("(?<=\n)", -1))
                  .map(line -> result(stage::apply, line, Integer.MAX_VALUE))
                  .collect(Collectors.joining()),
              stage.element()
                  + " claims independent lines or tokens, so line by line it must give the same");
        }
        text = whole;
      }
    }
  }

  /** Closes a stream before it is read, after one byte, and at its end. */
  void closes() throws IOException {
    for (int bytes : new int[] {0, 1, Integer.MAX_VALUE}) {
      ShortReads input = new ShortReads(example.input(), 1);
      InputStream stream = chain.apply(textOf(input)).openStream();
      stream.readNBytes(bytes);
      int unread = input.available();
      Assertions.assertDoesNotThrow(
          stream::close, example.chain() + " closes after " + bytes + " bytes");
      expect(unread, input.available(), example.chain() + " reads nothing while it closes");
      expect(true, input.isClosed(), example.chain() + " closes its input");
    }
  }

  private Text textOf(ShortReads input) {
    Text text = Text.of(input, UTF_8, "input");
    return example.path().map(folder::resolve).map(text::locatedAt).orElse(text);
  }

  private String result(Chain built, String input, int blockSize) {
    return result(built::apply, input, blockSize);
  }

  private String result(UnaryOperator<Text> filter, String input, int blockSize) {
    return outputOf(filter.apply(textOf(new ShortReads(input, blockSize))));
  }

  /**
   * Returns the output, or the failure as text. A filter may refuse an input, provided that it does
   * so consistently.
   */
  static String outputOf(Text filtered) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      filtered.writeTo(out);
      return out.toString(UTF_8);
    } catch (IOException e) {
      return FAILURE_PREFIX + e.getMessage();
    }
  }
}
