package org.filterchain.it.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.filterchain.testing.Jdks;

/** Creates the benchmark's input files, and reuses those that an earlier run has left. */
final class InputFiles {
  static final long MIB = 1 << 20;

  private static final List<String> WORDS =
      List.of(
          "request", "handled", "by", "worker", "pool", "cache", "miss", "for", "session", "in",
          "queue", "done");

  private final Path folder;

  InputFiles(Path folder) {
    this.folder = folder;
  }

  /**
   * Returns one log line of about 100 bytes. Of all lines, 2% have non-ASCII text, 10% a token, 5%
   * a mail address and 1% ERROR.
   */
  static String line(Random random) {
    StringBuilder line =
        new StringBuilder("2026-01-01T10:")
            .append(10 + random.nextInt(50))
            .append(':')
            .append(10 + random.nextInt(50));
    line.append(random.nextInt(100) < 1 ? " ERROR" : " INFO")
        .append("\tid=")
        .append(random.nextInt(10_000_000));
    if (random.nextInt(100) < 10) {
      line.append(" version @VERSION@");
    }
    if (random.nextInt(100) < 5) {
      line.append(" ops@example.org");
    }
    if (random.nextInt(100) < 2) {
      line.append(" café 東京");
    }
    while (line.length() < 96) {
      line.append(' ').append(WORDS.get(random.nextInt(WORDS.size())));
    }
    return line.append('\n').toString();
  }

  Path log(long bytes) throws IOException {
    Random random = new Random(1);
    return file("log-" + bytes, bytes, () -> line(random).getBytes(UTF_8));
  }

  Path oneLine(long bytes) throws IOException {
    Random random = new Random(1);
    return file("line-" + bytes, bytes, () -> line(random).replace('\n', ' ').getBytes(UTF_8));
  }

  /** Downloads and unpacks a Debian package, and returns its folder. Nothing is installed. */
  Path unpacked(String name) throws IOException, InterruptedException {
    Path unpacked = folder.resolve(name);
    String script = "apt-get download \"$0\" && dpkg-deb -x \"$0\"_*.deb \"$0\"";
    if (!Files.exists(unpacked)
        && new ProcessBuilder("sh", "-c", script, name)
                .directory(folder.toFile())
                .inheritIO()
                .start()
                .waitFor()
            != 0) {
      throw new IOException("cannot fetch the package " + name);
    }
    return unpacked;
  }

  boolean has(String name, long bytes) throws IOException {
    return Files.exists(folder.resolve(name)) && Files.size(folder.resolve(name)) >= bytes;
  }

  /**
   * Returns a file of at least the given size. If it is missing or too small, it is written from
   * the pieces.
   */
  Path file(String name, long bytes, Supplier<byte[]> pieces) throws IOException {
    Path file = folder.resolve(name);
    if (!has(name, bytes)) {
      try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 20)) {
        for (long written = 0; written < bytes; ) {
          byte[] piece = pieces.get();
          out.write(piece);
          written += piece.length;
        }
      }
    }
    return file;
  }

  /** Returns a JDK's sources, unpacked. They are also joined into one file beside the folder. */
  Path jdkSources() throws IOException {
    Path tree = folder.resolve("jdk");
    if (Files.exists(joinedJdkSources())) {
      return tree;
    }
    Path zip = Jdks.sources().orElseThrow(() -> new IOException("no JDK here has a lib/src.zip"));
    Path partial = folder.resolve("partial");
    try (ZipInputStream in =
            new ZipInputStream(new BufferedInputStream(Files.newInputStream(zip)));
        OutputStream joined = Files.newOutputStream(partial)) {
      for (ZipEntry entry; (entry = in.getNextEntry()) != null; ) {
        if (entry.getName().endsWith(".java")) {
          byte[] source = in.readAllBytes();
          Files.createDirectories(tree.resolve(entry.getName()).getParent());
          Files.write(tree.resolve(entry.getName()), source);
          joined.write(source);
        }
      }
    }
    Files.move(partial, joinedJdkSources());
    return tree;
  }

  Path joinedJdkSources() {
    return folder.resolve("jdk.java");
  }
}
