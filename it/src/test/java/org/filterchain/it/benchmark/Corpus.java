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

/** Real text, which is fetched once, and repeated until it has 256 MiB. */
enum Corpus {
  /** The lines that fail2ban's users took from the logs of some hundred programs. */
  LOGS("fail2ban", ".*/tests/files/logs/[^/]+"),
  CODE("", ""),
  ENGLISH("dict-gcide", ".*\\.dict\\.dz"),
  GERMAN("fortunes-de", ".*/games/fortunes/de/[^.]+"),
  RUSSIAN("fortunes-ru", ".*/games/fortunes/ru/[^.]+"),
  CHINESE("fortunes-zh", ".*/games/fortunes/[^.]+");

  /** Lines that the peers would read differently, and the remarks between the logs. */
  private static final Pattern LEFT_OUT =
      Pattern.compile("[\\x00\\x0B\\f\\r\\x{FFFD}\\x{FEFF}]|^# failJSON");

  private final String debianPackage;
  private final String files;

  Corpus(String debianPackage, String files) {
    this.debianPackage = debianPackage;
    this.files = files;
  }

  /** Returns the file, in an encoding. Lines that this cannot hold are left out. */
  Path file(Data data, Charset encoding) throws IOException, InterruptedException {
    String name = name().toLowerCase(Locale.ROOT) + "." + encoding;
    if (data.has(name, 256 * Data.MIB)) {
      return data.file(name, 0, () -> new byte[0]);
    }
    CharsetEncoder encoder = encoding.newEncoder();
    List<String> lines = new ArrayList<>();
    for (Path source : sources(data)) {
      try (InputStream in = Files.newInputStream(source)) {
        InputStream plain = source.toString().endsWith(".dz") ? new GZIPInputStream(in) : in;
        Arrays.stream(new String(plain.readAllBytes(), UTF_8).split("\n"))
            .filter(line -> !LEFT_OUT.matcher(line).find() && encoder.canEncode(line))
            .forEach(lines::add);
      }
    }
    int[] next = {0};
    return data.file(
        name,
        256 * Data.MIB,
        () -> (lines.get(next[0]++ % lines.size()) + "\n").getBytes(encoding));
  }

  private List<Path> sources(Data data) throws IOException, InterruptedException {
    if (this == CODE) {
      data.tree();
      return List.of(data.joinedSources());
    }
    try (Stream<Path> all = Files.walk(data.unpacked(debianPackage))) {
      return all.filter(file -> file.toString().matches(files))
          .filter(file -> Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS))
          .sorted()
          .toList();
    }
  }
}
