package org.filterchain.it.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/**
 * A kind of real text. It comes from a Debian package that is downloaded once, or for {@link #CODE}
 * from the JDK's sources, and is repeated to fill 256 MiB.
 */
enum Corpus {
  /**
   * The sample lines in the tests of fail2ban, which come from the logs of about a hundred
   * programs.
   */
  LOGS("fail2ban", ".*/tests/files/logs/[^/]+"),
  CODE("", ""),
  ENGLISH("dict-gcide", ".*\\.dict\\.dz"),
  GERMAN("fortunes-de", ".*/games/fortunes/de/[^.]+"),
  RUSSIAN("fortunes-ru", ".*/games/fortunes/ru/[^.]+"),
  CHINESE("fortunes-zh", ".*/games/fortunes/[^.]+");

  /**
   * Matches lines that the peers would read differently, and fail2ban's annotations between the log
   * lines.
   */
  private static final Pattern LEFT_OUT =
      Pattern.compile("[\\x00\\x0B\\f\\r\\x{FFFD}\\x{FEFF}]|^# failJSON");

  private final String debianPackage;
  private final String filePattern;

  Corpus(String debianPackage, String filePattern) {
    this.debianPackage = debianPackage;
    this.filePattern = filePattern;
  }

  /**
   * Returns the corpus as a file in an encoding. Lines that the encoding cannot represent are left
   * out.
   */
  Path file(InputFiles inputs, Charset encoding) throws IOException, InterruptedException {
    String name = name().toLowerCase(Locale.ROOT) + "." + encoding;
    if (inputs.has(name, 256 * InputFiles.MIB)) {
      return inputs.file(name, 0, () -> new byte[0]);
    }
    CharsetEncoder encoder = encoding.newEncoder();
    List<String> lines = new ArrayList<>();
    for (Path source : sources(inputs)) {
      try (InputStream in = Files.newInputStream(source)) {
        InputStream plain = source.toString().endsWith(".dz") ? new GZIPInputStream(in) : in;
        Arrays.stream(new String(plain.readAllBytes(), UTF_8).split("\n"))
            .filter(line -> !LEFT_OUT.matcher(line).find() && encoder.canEncode(line))
            .forEach(lines::add);
      }
    }
    int[] next = {0};
    return inputs.file(
        name,
        256 * InputFiles.MIB,
        () -> (lines.get(next[0]++ % lines.size()) + "\n").getBytes(encoding));
  }

  private List<Path> sources(InputFiles inputs) throws IOException, InterruptedException {
    if (this == CODE) {
      inputs.jdkSources();
      return List.of(inputs.joinedJdkSources());
    }
    try (Stream<Path> all = Files.walk(inputs.unpacked(debianPackage))) {
      return all.filter(file -> file.toString().matches(filePattern))
          .filter(file -> Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS))
          .sorted()
          .toList();
    }
  }
}
