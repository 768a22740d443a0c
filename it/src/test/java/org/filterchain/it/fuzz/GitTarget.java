package org.filterchain.it.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.filterchain.tasks.git.GitRepositories;

/**
 * Fuzzes the readers of git's files. The repository is in memory, so no include in a configuration
 * can reach a real file.
 */
final class GitTarget {
  private static final int HASH_BYTES = 20;

  /** The fuzzer cannot see into a regular expression, and so would never guess these. */
  private static final List<String> CONFIG_WORDS =
      List.of(
          "[core]\n",
          "[include]\n",
          "[includeIf \"",
          "\"]\n",
          "path=",
          "excludesFile=",
          "attributesFile=",
          "sparseCheckout\n",
          "ignoreCase\n",
          "gitdir:",
          "gitdir/i:",
          "onbranch:",
          "hasconfig:",
          "~/",
          "config");

  private GitTarget() {}

  /** Each byte above 127 stands for a word of git's configuration. */
  static void config(byte[] data) throws IOException {
    StringBuilder text = new StringBuilder();
    for (byte value : data) {
      text.append(
          value >= 0
              ? String.valueOf((char) value)
              : CONFIG_WORDS.get(-value % CONFIG_WORDS.size()));
    }
    run(".git/config", text.toString().getBytes(UTF_8));
  }

  /**
   * The fuzzer gets a valid header for free. The first byte chooses the version, and whether the
   * rest is the entries or the bitmaps of a split index.
   */
  static void index(byte[] data) throws IOException {
    int choice = data.length == 0 ? 0 : data[0] & 0xFF;
    byte[] rest = Arrays.copyOfRange(data, Math.min(1, data.length), data.length);
    ByteBuffer index = ByteBuffer.allocate(rest.length + 20 + 2 * HASH_BYTES);
    index.put("DIRC".getBytes(UTF_8)).putInt(2 + choice % 3);
    if (choice < 128) {
      index.putInt(choice / 3 % 4);
    } else {
      index.putInt(0).put("link".getBytes(UTF_8)).putInt(HASH_BYTES + rest.length);
      index.put("\1".repeat(HASH_BYTES).getBytes(UTF_8));
    }
    index.put(rest);
    run(".git/index", Arrays.copyOf(index.array(), index.position() + HASH_BYTES));
  }

  /** Any exception is a finding: git's files may hold anything. */
  static void run(String file, byte[] data) throws IOException {
    try (FileSystem disk = Jimfs.newFileSystem(Configuration.unix())) {
      Path root = disk.getPath("/work");
      Files.createDirectories(root.resolve(".git/objects"));
      Files.createDirectories(root.resolve(".git/refs"));
      Files.createDirectories(root.resolve("a"));
      Files.writeString(root.resolve(".git/HEAD"), "ref: refs/heads/a\n");
      Files.writeString(root.resolve(".gitignore"), "b\n");
      byte[] shared =
          ByteBuffer.allocate(12 + 64).put("DIRC".getBytes(UTF_8)).putInt(2).putInt(1).array();
      Files.write(root.resolve(".git/sharedindex." + "01".repeat(HASH_BYTES)), shared);
      Files.write(root.resolve(file), data);
      GitRepositories repositories =
          new GitRepositories(Map.of("HOME", "/work"), root, warning -> {});
      for (String name : List.of("b", "a/a", "a/b", "a/é.b")) {
        repositories.ignoreMatcher(root).isIgnored(root.resolve(name), /* isFolder= */ false);
        repositories.attributeMatcher(root).isBinary(root.resolve(name));
      }
    }
  }
}
