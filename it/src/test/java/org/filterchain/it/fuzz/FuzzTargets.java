package org.filterchain.it.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.filterchain.Chain;
import org.filterchain.Registry;
import org.filterchain.Text;
import org.filterchain.frontend.globs.Glob;
import org.filterchain.spi.Registration;
import org.filterchain.syntax.ChainException;
import org.filterchain.testkit.streams.ShortReads;
import org.filterchain.text.FilterException;

/**
 * The fuzz targets for Jazzer. Any exception other than Filterchain's own error reports is a
 * finding. The chains are untrusted, so no input can run code or read a file.
 */
public final class FuzzTargets {
  /** The names of the targets. */
  public static final List<String> NAMES =
      List.of(
          "pipe",
          "xml",
          "encodings",
          "placeholders",
          "globs",
          "comments",
          "patterns",
          "gitindex",
          "gitconfig",
          "gitattributes");

  private static final Registry REGISTRY = Registry.installed();
  private static final String SAMPLE = "a b\t@a@ ${a}\r\n/* é */ 😀\n";
  private static final Chain COMMENTS = Chain.parse("stripjavacomments");
  private static final Chain LINES =
      Chain.parse("tokenfilter (containsregex '(?s)^(.*)\\z' '\\1')");
  private static final List<Chain> PLACEHOLDERS =
      Stream.of("none", "json", "xml", "properties", "yaml", "shell")
          .flatMap(
              escape ->
                  Stream.of(
                          "expandproperties defaults=true",
                          "expandproperties only=a",
                          "replacetokens properties=true")
                      .map(filter -> filter + " escape=" + escape))
          .flatMap(
              pipe ->
                  Stream.of(true, false)
                      .map(strict -> builder().strict(strict).addPipe(pipe).build()))
          .toList();
  private static final List<String> VOCABULARY = words();

  private FuzzTargets() {}

  /** Called by Jazzer, for the target that {@code -Dfuzz.target} names. */
  public static void fuzzerTestOneInput(byte[] data) throws IOException {
    run(System.getProperty("fuzz.target"), data);
  }

  /** Runs one target on one input. */
  public static void run(String target, byte[] data) throws IOException {
    switch (target) {
      case "pipe" -> chain(() -> builder().addPipe(toChainText(data)).build());
      case "xml" ->
          chain(
              () ->
                  builder().addXml("<filterchain>" + toChainText(data) + "</filterchain>").build());
      case "encodings" -> encodings(data);
      case "placeholders" ->
          checkSameAtAnyBlockSize(
              PLACEHOLDERS.get(data.length == 0 ? 0 : (data[0] & 0xFF) % PLACEHOLDERS.size()),
              data);
      case "globs" -> globs(new String(data, ISO_8859_1));
      case "comments" -> checkSameAtAnyBlockSize(COMMENTS, data);
      case "patterns" -> PatternTarget.run(new String(data, UTF_8));
      case "gitindex" -> GitTarget.index(data);
      case "gitconfig" -> GitTarget.config(data);
      case "gitattributes" -> GitTarget.run(".gitattributes", data);
      default -> throw new IllegalArgumentException("the targets are " + NAMES);
    }
  }

  private static Chain.Builder builder() {
    return Chain.builder(REGISTRY)
        .untrusted(true)
        .maxBuffer(1 << 16)
        .regexTimeout(Duration.ofMillis(20))
        .property("a", "1")
        .property("ab", "x: '\"\\\n<");
  }

  /** The vocabulary of chains, which a fuzzer would take long to guess letter by letter. */
  private static List<String> words() {
    Set<String> words =
        new LinkedHashSet<>(
            List.of(
                "filterchain",
                "refid",
                "id",
                "byline",
                "propertyset",
                "propertyref",
                "name",
                "regex",
                "globmapper",
                "true",
                "${a}",
                "='",
                "'/>",
                "</"));
    for (Registration found : REGISTRY.providers()) {
      Stream.concat(Stream.of(found.declaration()), found.declaration().nested().stream())
          .forEach(
              declaration -> {
                words.add(declaration.name());
                declaration.parameters().forEach(parameter -> words.add(parameter.name()));
              });
    }
    return List.copyOf(words);
  }

  /** Converts fuzzer input to text. Each byte above 127 stands for a word of the vocabulary. */
  private static String toChainText(byte[] data) {
    StringBuilder text = new StringBuilder();
    for (byte value : data) {
      text.append(
          value >= 0
              ? String.valueOf((char) value)
              : (value + 128 < VOCABULARY.size() ? VOCABULARY.get(value + 128) : "é😀"));
    }
    return text.toString();
  }

  private static void chain(Supplier<Chain> build) throws IOException {
    try {
      result(build.get(), SAMPLE.getBytes(UTF_8), 5);
    } catch (ChainException e) {
      check(!e.getMessage().contains("its provider in"), e);
    }
  }

  private static void encodings(byte[] data) throws IOException {
    String result = checkSameAtAnyBlockSize(LINES, data);
    boolean mayBeUtf16Or32 = data.length > 1 && (data[0] == 0 || (data[0] & 0xFE) == 0xFE);
    check(
        result.equals(new String(data, ISO_8859_1))
            || (mayBeUtf16Or32 && result.contains("is not valid UTF-")),
        result);
  }

  private static void globs(String text) {
    String[] halves = text.split("\n", 2);
    List<String> names =
        Arrays.stream(halves[halves.length - 1].split("/"))
            .filter(name -> !name.isEmpty())
            .toList();
    Glob glob = new Glob(halves[0], text.length() % 2 == 0);
    for (int depth = 0; depth < names.size(); depth++) {
      List<String> folder = names.subList(0, depth);
      check(
          glob.matches(names) ? glob.mayMatchBelow(folder) : !glob.matchesAllBelow(folder),
          "pruning is wrong at " + folder);
    }
  }

  private static String checkSameAtAnyBlockSize(Chain chain, byte[] data) throws IOException {
    String whole = result(chain, data, Integer.MAX_VALUE);
    String byteByByte = result(chain, data, 1);
    // If an input has two errors, the block size can decide which is reported.
    boolean bothFail =
        whole.startsWith("failure: ")
            && byteByByte.startsWith("failure: ")
            && (whole + byteByByte).contains("is not valid");
    check(
        bothFail || whole.equals(byteByByte),
        "«" + whole + "» but byte by byte «" + byteByByte + "»");
    return whole;
  }

  private static String result(Chain chain, byte[] data, int blockSize) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      chain.apply(Text.of(new ShortReads(data, blockSize), UTF_8, "in")).writeTo(out);
      return out.toString(ISO_8859_1);
    } catch (FilterException e) {
      // An unchecked cause is a bug in a stage, which the engine has wrapped in a FilterException.
      check(!(e.getCause() instanceof RuntimeException || e.getCause() instanceof Error), e);
      return "failure: " + e.getMessage();
    }
  }

  private static void check(boolean holds, Object evidence) {
    if (!holds) {
      throw new AssertionError(evidence);
    }
  }
}
